import { expect, test } from "./support";

const touching = (width, height) => ({ viewport: { width, height }, hasTouch: true, isMobile: true });
const WHOLLY = { ratio: 0.99 };

/** How far the page can be scrolled, across and down. */
const spill = (page) =>
  page.evaluate(
    ({ width, height }) => [
      document.documentElement.scrollWidth - width,
      document.documentElement.scrollHeight - height,
    ],
    page.viewportSize(),
  );

// What fits these two fits any larger phone.
for (const [width, height] of [
  [375, 667],
  [844, 390],
]) {
  test.describe(`on a phone of ${width}×${height}`, () => {
    test.use(touching(width, height));

    test("the first screen has the hint, and the numbers that it speaks of", async ({ explorer, page }) => {
      await page.addInitScript(() => {
        const { prototype } = CanvasRenderingContext2D;
        const { fillText } = prototype;
        window.sizes = {};
        prototype.fillText = function (text, ...rest) {
          window.sizes[text] = [...(window.sizes[text] ?? []), Number(this.font.match(/([\d.]+)px/)[1])];
          fillText.call(this, text, ...rest);
        };
      });
      await page.reload();
      await explorer.settled();
      await expect(page.getByText("Tap a bus")).toBeInViewport(WHOLLY);
      await expect(explorer.surface).toBeInViewport(WHOLLY);
      // Most of IEEE 14's meters have index 7.
      const legible = () => page.evaluate(() => window.sizes[7]?.filter((size) => size >= 9).length ?? 0);
      await expect.poll(legible).toBeGreaterThan(30);
    });
  });
}

for (const [device, width, height] of [
  ["tablet", 820, 1180],
  ["phone", 375, 667],
]) {
  test.describe(`on a ${device}`, () => {
    test.use(touching(width, height));
    test("a tap toggles a meter, and no tab, menu or dialog spills", async ({ explorer, page }) => {
      await explorer.findBus(8);
      await explorer.surface.tap();
      await expect(explorer.status).toContainText("53 of 53");
      for (const opener of [/^Choose a grid/, "Help and shortcuts", "Meters menu", "Share menu", "Filters menu"]) {
        await explorer.button(opener).tap();
        const sheet = page.locator("dialog, :popover-open");
        await expect(sheet).toBeInViewport(WHOLLY);
        expect(await sheet.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
        expect((await sheet.boundingBox()).height).toBeGreaterThan(200);
        await page.keyboard.press("Escape");
      }
      for (const tab of await page.getByRole("tab").all()) {
        await tab.tap();
        await expect(page.getByRole("tabpanel")).not.toBeEmpty();
        expect((await spill(page))[0]).toBe(0);
      }
    });
  });
}

test("at 1280×720 the inspector is whole, and only a long attack's list scrolls", async ({ explorer, page }) => {
  const expectWhole = async (region = explorer.inspector) => {
    await expect(region).toBeInViewport(WHOLLY);
    const hidden = (one) => [one.scrollWidth - one.clientWidth, one.scrollHeight - one.clientHeight];
    await expect.poll(() => region.evaluate(hidden)).toEqual([0, 0]);
  };
  await expectWhole();
  await explorer.more();
  await expectWhole();
  await explorer.more();

  await explorer.select("flow 4→5");
  await explorer.button(/^Pin this state/).click();
  await expect(explorer.inspector).toContainText("13 meters");
  await expectWhole();
  const last = explorer.inspector.getByRole("listitem").last();
  await last.scrollIntoViewIfNeeded();
  await expect(last).toBeInViewport(WHOLLY);
  await expect(explorer.inspector.getByRole("heading", { level: 2 })).toBeInViewport(WHOLLY);

  await page.getByRole("radio", { name: "by site" }).check();
  await expect(explorer.inspector).toContainText("falsified");
  await expectWhole();
  await explorer.rows.first().click({ modifiers: ["Control"] });
  await expectWhole(page.getByRole("region", { name: "Marked meters" }));
});

test("the hint is clear of the drawing, leaves it still, and does not come back", async ({ explorer, page }) => {
  const hint = page.getByText("Click a bus");
  const before = await explorer.surface.boundingBox();
  expect((await hint.boundingBox()).y).toBeGreaterThanOrEqual(before.y + before.height);
  await explorer.clickBus(8);
  await expect(hint).toBeHidden();
  expect(await explorer.surface.boundingBox()).toEqual(before);

  await explorer.button(/^Undo/).click();
  await page.keyboard.press("w");
  await expect(explorer.status).toContainText("54 of 54");
  await expect(hint).toBeHidden();
  await explorer.open("Four buses");
  await expect(hint).toBeHidden();
  await page.reload();
  await explorer.settled();
  await expect(hint).toBeHidden();
});

test("with storage blocked, the hint still shows, and stays away after a lesson", async ({ explorer, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Blocked", "SecurityError");
      },
    }),
  );
  await page.reload();
  const hint = page.getByText("Click a bus");
  await expect(hint).toBeVisible();
  await page.evaluate(() => (location.hash = "lesson=index"));
  await explorer.button(/^Leave the lesson/).click();
  await expect(explorer.status).toContainText("54 of 54");
  await expect(hint).toBeHidden();
});
