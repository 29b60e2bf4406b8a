import { expect, test } from "./support";

const closeUpOf = (page) => page.getByRole("figure", { name: /^Close-up/ });
const legendOf = (page) => page.getByRole("list", { name: "Legend" });
const spots = (page) => page.getByRole("tabpanel").locator("[role=option], [role=row]");

/** The middle of a pin's head: the only solid patch of ink on the spotlight's canvas, seen from afar. */
const findPin = (explorer) =>
  explorer.surface
    .locator("canvas")
    .nth(1)
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const isInk = (x, y) => data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4).join() === "28,33,48,255";
      for (let y = 8; y < height - 8; y++)
        for (let x = 8; x < width - 8; x++)
          if ([-7, 7].every((by) => isInk(x + by, y) && isInk(x, y + by))) return { x, y };
    });

test("IEEE 14 arrives with no pins, close-up or extra buttons", async ({ explorer, page }) => {
  await expect(closeUpOf(page)).toHaveCount(0);
  await expect(legendOf(page)).not.toContainText(/top weak spots|kV|Refit/);
  await expect(explorer.button(/^Back to/)).toHaveCount(0);
});

test("a pin selects its spot and edits nothing, and the close-up takes clicks", async ({ explorer, page }) => {
  await explorer.open("Synthetic 300");
  await expect(legendOf(page)).toContainText(/top weak spots.*kV/);
  await expect(explorer.surface).toHaveAttribute("data-painted", "true");
  const [caption, status] = [await explorer.caption.textContent(), await explorer.status.textContent()];
  const meters = status.match(/of ([\d,]+) meters/)[0];
  await explorer.surface.click({ position: await findPin(explorer) });
  await expect(explorer.caption).not.toHaveText(caption);
  await expect(explorer.caption).not.toContainText("Preview");
  await expect(explorer.status).toContainText(meters);

  const bus = (await closeUpOf(page).getAttribute("aria-label")).match(/bus (\d+)/)[1];
  const number = closeUpOf(page).getByRole("img").getByText(bus, { exact: true }).last();
  await explorer.button("Protect").click();
  await number.hover();
  await expect(page.locator(".tooltip")).toContainText(`injection ${bus}`);
  await number.click();
  await expect(legendOf(page)).toContainText("protected");
});

test("an exported figure shows its caption and its close-up", async ({ explorer, page }) => {
  await explorer.open("Synthetic 300");
  await expect(closeUpOf(page)).toBeVisible();
  const svg = await explorer.exported(".*SVG");
  const text = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, row]) => row).join(" ");
  expect(text).toContain(await explorer.caption.textContent());
  expect(text).toContain(await closeUpOf(page).getAttribute("aria-label"));
});

test("choosing a row brings its spot into view, and there is a way back", async ({ explorer, page }) => {
  await explorer.open("Synthetic 300");
  const grid = () =>
    explorer.surface
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const before = await grid();
  await spots(page).nth(2).click();
  await expect.poll(async () => (await grid()) === before).toBe(false);
  await explorer.button(/^Back to/).click();
  await expect.poll(async () => (await grid()) === before).toBe(true);
  await expect(explorer.button(/^Back to/)).toHaveCount(0);
});

test("colours keep their meaning through an edit, until they are refitted", async ({ explorer, page }) => {
  const fillOfSeven = () =>
    legendOf(page)
      .locator("text", { hasText: /^7$/ })
      .evaluate((text) => text.previousElementSibling.getAttribute("fill"));
  const before = await fillOfSeven();
  await explorer.button("Protect").click();
  await explorer.clickBus(8);
  await expect(explorer.button("Refit colours")).toBeVisible();
  expect(await fillOfSeven()).toBe(before);
  await explorer.button("Refit colours").click();
  await expect(explorer.button("Refit colours")).toHaveCount(0);
  expect(await fillOfSeven()).not.toBe(before);
});

test("Shift marks a region or one meter, and edits nothing", async ({ explorer, page }) => {
  const { x, y, width, height } = await explorer.surface.boundingBox();
  await page.keyboard.down("Shift");
  await page.mouse.move(x + 4, y + 4);
  await page.mouse.down();
  await page.mouse.move(x + width - 4, y + height - 4, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await expect(page.getByText("54 meters marked")).toBeVisible();

  await explorer.findBus(8);
  await explorer.surface.click({ modifiers: ["Shift"] });
  await expect(page.getByText("53 meters marked")).toBeVisible();
  await expect(explorer.button(/^Undo/)).toBeDisabled();
});
