import { once } from "node:events";
import { createServer } from "node:http";
import { expectAccessible } from "./axe";
import { expect, Explorer, test } from "./support";

async function shared(explorer, item, label) {
  await explorer.menu("Share", item);
  const text = await explorer.field(label).inputValue();
  await explorer.button("Close").click();
  return text;
}

/** What is in view, in the grid's coordinates. d3 keeps the camera on the element. */
const viewOf = ({ surface }) =>
  surface.evaluate(({ __zoom: { k, x, y }, clientWidth, clientHeight }) => ({
    x: (clientWidth / 2 - x) / k,
    y: (clientHeight / 2 - y) / k,
    width: clientWidth / k,
    height: clientHeight / k,
  }));

/** Opens a long page, of another origin, that holds some HTML. */
async function host(page, html) {
  const content = `<!doctype html><meta charset="utf-8"><input autofocus>${html}<div style="height: 3000px"></div>`;
  const server = createServer((_, response) => response.writeHead(200, { "Content-Type": "text/html" }).end(content));
  await once(server.listen(0, "127.0.0.1"), "listening");
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  server.close();
  return new Explorer(page.frameLocator("iframe"));
}

test("a link brings back the view, in a window of another size", async ({ explorer, page }) => {
  await explorer.findBus(8);
  await explorer.tab("Estimator");
  await page.getByRole("radio", { name: "AC", exact: true }).check();
  await page.getByRole("radio", { name: "DC attack" }).check();
  await page.getByRole("slider").fill("-42");
  await page.getByRole("checkbox", { name: /injection 7/ }).uncheck();
  await page.getByText("Noise, significance and line limits").click();
  const settings = { Noise: "2", Seed: "7", Significance: "5", Limit: "33" };
  for (const [label, value] of Object.entries(settings)) await explorer.field(label).fill(value);
  // The estimator would bring its target back into view, were it not for the link.
  await explorer.surface.hover({ position: { x: 5, y: 5 } });
  const { width } = await viewOf(explorer);
  await page.mouse.wheel(0, -700);
  await expect.poll(async () => (await viewOf(explorer)).width).toBeLessThan(width / 2);
  const [link, before] = [await shared(explorer, "Link", "Link"), await viewOf(explorer)];

  await page.goto("about:blank");
  await page.setViewportSize({ width: 1000, height: 800 });
  await page.goto(link);
  await expect(page.getByRole("radio", { name: "DC attack" })).toBeChecked();
  await expect(page.locator(".slider")).toHaveText("Add to injection 8−42 MW");
  await expect(page.getByRole("checkbox", { name: /injection 7/ })).not.toBeChecked();
  await explorer.settled();
  const after = await viewOf(explorer);
  for (const key of ["x", "y", "width"]) expect(after[key]).toBeCloseTo(before[key], 2);
  expect(after.height).toBeGreaterThan(before.height);
  await page.getByText("Noise, significance and line limits").click();
  for (const [label, value] of Object.entries(settings)) await expect(explorer.field(label)).toHaveValue(value);
});

test("a frame shows its link, leaves the wheel to its host, and keeps off saved work", async ({
  explorer,
  page,
  served,
}) => {
  await explorer.tab("Estimator");
  const code = await shared(explorer, "Embed", "HTML");
  await explorer.clickBus(8);
  await expect(explorer.status).toContainText("53 of 53");

  const frame = await host(page, code);
  await expect(frame.caption).toContainText("With 4 meters falsified, no alarm");
  await expect(frame.page.getByRole("button")).toHaveCount(3);
  await frame.page.getByRole("radio", { name: "This meter alone" }).check();
  await expect(frame.caption).toContainText("the alarm rings");
  await expect(frame.page.getByRole("link", { name: "Open in Blindspot" })).toHaveAttribute("href", /\/#s=/);
  const view = await viewOf(frame);
  await frame.surface.hover();
  await page.mouse.wheel(0, 50);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  expect(await viewOf(frame)).toEqual(view);

  // Here it has the explorer's own storage.
  const source = /src="(.*?)"/.exec(code)[1];
  await page.goto(source);
  await expect(explorer.caption).toContainText("With 4 meters falsified");
  await expectAccessible(page);
  await page.goto("about:blank");
  await page.goto(source.slice(0, -30));
  await expect(explorer.alert).toContainText("damaged or cut off");
  await expect(explorer.surface).toHaveCount(0);
  await page.goto(served);
  await expect(explorer.status).toContainText("53 of 53");
  await explorer.button(/^Choose a grid/).click();
  await expect(explorer.button(/^Resume/)).toHaveCount(0);
});

test("a lesson runs in a frame with storage blocked, and takes no focus", async ({ explorer, page, served }) => {
  await page.goto(`${served}#lesson=detection`);
  await expect(page.getByRole("region", { name: "Lesson", exact: true })).toBeVisible();
  const code = await shared(explorer, "Embed", "HTML");
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
    for (const key of ["localStorage", "sessionStorage", "indexedDB"]) Object.defineProperty(window, key, { get });
  });
  const frame = await host(page, `<div style="height: 650px"></div>${code}`);
  const bar = frame.page.getByRole("region", { name: "Lesson", exact: true });
  await expect(bar).toContainText("step 1 of");
  await expect(frame.surface).toHaveAttribute("data-painted", "true");
  await expect(page.getByRole("textbox")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await frame.button(/^(Next|Show me)/).click();
  await expect(bar).toContainText("step 2 of");
  await expect(frame.alert).toHaveCount(0);
  await expect(frame.page.getByRole("link", { name: /Blindspot/ })).toHaveAttribute(
    "href",
    `${served}#lesson=detection/2`,
  );
});
