import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { blindspot } from "../../e2e/support";
import { seededRandom } from "../../src/grid/random";
import { inBrowser } from "./browser";
import { megabytes, row } from "./measure";

const STEPS = 1000;
const GRIDS = ["IEEE 14", "Four buses", "IEEE 30", "IEEE 57", "IEEE 118"];

/** The page's heap and buffers after a collection. */
async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await session.send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize;
}

/** Seeded random edits, undos and changes of grid, with no wait for any answer. */
export const soak = () =>
  inBrowser(async (explorer, page) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const random = seededRandom(7);
    const oneOf = (items) => items[Math.floor(random() * items.length)];
    const { x, y, width, height } = await explorer.surface.boundingBox();
    const clickMeter = async (tool) => {
      await page.mouse.move(x + width * random(), y + height * random());
      await explorer.surface.focus();
      await page.keyboard.press(tool);
      for (let step = 0; step < 4; step++)
        await page.keyboard.press(oneOf(["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]));
      await page.keyboard.press("Enter");
    };
    const actions = [
      ...Array(12).fill(() => clickMeter("t")),
      ...Array(3).fill(() => clickMeter("p")),
      ...Array(3).fill(() => page.keyboard.press("Control+z")),
      () => clickMeter("i"),
      () => page.keyboard.press("Control+y"),
      () => explorer.menu("Meters", oneOf(["Random", "Full", "Flows only"])),
      () => explorer.pick(oneOf(GRIDS)),
    ];

    const memory = [];
    for (let step = 1; step <= STEPS; step++) {
      await oneOf(actions)();
      if (step % 250 === 0) memory.push(await memoryOf(page));
    }
    await explorer.settled();
    mkdirSync("node_modules/.cache", { recursive: true });
    writeFileSync("node_modules/.cache/soak.json", await explorer.exported("Save scenario"));
    assert.equal(
      await explorer.exported("Results as CSV"),
      blindspot("analyze", "node_modules/.cache/soak.json", "--format", "csv").stdout,
    );
    assert.deepEqual(errors, []);
    const measured = `page memory every 250 steps: ${memory.map(megabytes).join(", ")}; ${page.workers().length} workers; the result equals a fresh solve`;
    row("1,000 random edits, undos and changes of grid", measured, "flat", memory.at(-1) < 1.25 * memory[1]);
  });
