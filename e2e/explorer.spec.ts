import { noShared } from "../tests/support/shared";
import { expect, test } from "./support";

test("on arrival IEEE 14 is solved and its weakest attack is lit", async ({ explorer }) => {
  await expect(explorer.caption).toHaveText(/flow 7→8 .* 4 meters .* bus 8; nothing cheaper works/);
  await expect(explorer.status).toContainText("54 of 54 meters proven");
  expect([await explorer.isShaded(8), await explorer.isShaded(7)]).toEqual([true, false]);
});

test("edits change the index, and can be undone and redone", async ({ explorer, page }) => {
  await explorer.clickBus(8);
  await expect(explorer.inspector).toContainText("3 meters, cost 3");
  await explorer.field("Cost of injection 7").fill("0.25");
  await page.keyboard.press("Enter");
  await expect(explorer.inspector).toContainText("3 meters, cost 2.25");

  await explorer.field("Cost of injection 7").fill("-1");
  await page.keyboard.press("Enter");
  await expect(explorer.alert).toContainText('You typed "-1"');
  await expect(explorer.field("Cost of injection 7")).toHaveValue("0.25");

  await explorer.button("Dismiss").click();
  await explorer.button("Protect flow 8→7").click();
  await expect(explorer.spots.first()).not.toContainText("Bus 8");
  for (let step = 0; step < 3; step++) await explorer.button(/^Undo/).click();
  await expect(explorer.inspector).toContainText("4 meters, cost 4");
  await explorer.button(/^Redo/).click();
  await expect(explorer.inspector).toContainText("3 meters, cost 3");
});

test("finding a bus selects its meter, and only Space or a click then uses the tool", async ({ explorer, page }) => {
  await explorer.findBus(4);
  await page.keyboard.press("Enter");
  await expect(explorer.caption).toHaveText(/^To change injection 4 /);
  await expect(explorer.button(/^Undo/)).toBeDisabled();
  await page.getByRole("radio", { name: "Protected" }).click();
  await expect(explorer.button("Undo: protect injection 4")).toBeEnabled();
  await expect(explorer.caption).toContainText("injection 4 is protected");

  await explorer.button("Observable").click();
  await explorer.findBus(5);
  await expect(explorer.caption).toHaveText(/^To change injection 5 /);
  await page.keyboard.press("Space");
  await expect(explorer.button("Undo: remove injection 5")).toBeEnabled();
});

test("a preview says that it is one, and ends when the keyboard works elsewhere", async ({ explorer, page }) => {
  await explorer.listMeters();
  await explorer.field("Cost of injection 7").focus();
  await explorer.rows.filter({ hasText: "injection 8" }).hover();
  await expect(explorer.caption).toHaveText(/^Preview: To change injection 8 /);
  await page.keyboard.press("2");
  await expect(explorer.caption).toHaveText(/^To change flow 7→8 /);
});

test("dragging a bus moves it and toggles nothing", async ({ explorer, page }) => {
  await explorer.findBus(8);
  const { x, y, width, height } = await explorer.surface.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 60, y + height / 2 + 90, { steps: 4 });
  await page.mouse.up();
  await expect(explorer.button("Undo: move bus 8")).toBeEnabled();
  await page.mouse.click(x + width / 2 + 60, y + height / 2 + 90);
  await expect(explorer.button("Undo: remove injection 8")).toBeEnabled();
});

test("the presets and the histogram", async ({ explorer }) => {
  await explorer.menu("Meters", "Flows only");
  await expect(explorer.status).toContainText("Weakest index 240 of 40 meters proven");
  await explorer.listMeters();
  await explorer.button("2 meters with index 2").click();
  await expect(explorer.rows).toHaveText([/flow 7→8/, /flow 8→7/]);
  await explorer.menu("Meters", "None");
  await expect(explorer.caption).toContainText("no meters yet");
});

for (const [name, meter, bus, shifted, other] of [
  ["IEEE 118", "flow 71→73", 73, 73, 71],
  ["Polish 2383", "flow 682→39", 39, 681, 39],
]) {
  test(`a click on ${name} changes the index`, async ({ explorer }) => {
    test.skip(noShared, "needs ../shared");
    await explorer.open(name);
    await explorer.select(meter);
    await expect(explorer.inspector).toContainText("4 meters, cost 4");
    await explorer.lookAt(bus);
    await explorer.surface.click();
    await expect(explorer.inspector).toContainText("3 meters, cost 3");
    await expect(explorer.status).toContainText("Weakest index 3");
    expect([await explorer.isShaded(shifted), await explorer.isShaded(other)]).toEqual([true, false]);
  });
}

test("the lit partition moves when another cut becomes cheaper", async ({ explorer }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.open("IEEE 118");
  await explorer.select("injection 9");
  await expect(explorer.inspector).toContainText("shifts buses 9 and 10.");
  await explorer.lookAt(10);
  await explorer.surface.click();
  await expect(explorer.inspector).toContainText("shifts bus 10.");
  expect([await explorer.isShaded(10), await explorer.isShaded(9)]).toEqual([true, false]);
});

test("a file that cannot be read leaves the grid open", async ({ explorer }) => {
  await explorer.openFiles({
    name: "bad.m",
    text: "mpc.baseMVA = 100;\nmpc.bus = [\n1 3 0 0 0;\n2 1;\n];\nmpc.branch = [];",
  });
  await expect(explorer.alert).toContainText(/Could not open bad.m.*Line 4/);
  await expect(explorer.status).toContainText("14 buses");
});

test("workers that crash or vanish are replaced", async ({ explorer, page }) => {
  const workers = page.workers();
  const deaths = workers.map((worker) => worker.waitForEvent("close"));
  await Promise.all(workers.map((worker) => worker.evaluate(() => void setTimeout(() => self.close()))));
  await explorer.clickBus(8);
  await Promise.all(deaths);
  await expect(explorer.inspector).toContainText("3 meters, cost 3");
  await expect(explorer.status).toContainText("53 of 53 meters proven");
});

test("a synthetic grid says what it is", async ({ explorer }) => {
  await explorer.button(/^Choose a grid/).click();
  await explorer.button("Generate").click();
  await expect(explorer.button(/^Choose a grid/)).toHaveText(/Synthetic/);
  await expect(explorer.status).toContainText("1,000 buses");
});

test("exported results bring back the zero-injection option, and not its assumptions as meters", async ({
  explorer,
  page,
}) => {
  const tick = async () => {
    await explorer.button("Meters menu").click();
    await page.getByRole("checkbox", { name: /Trust zero-injection/ }).click();
    await page.keyboard.press("Escape");
    await explorer.settled();
  };
  await explorer.menu("Meters", "Flows only");
  await explorer.settled();
  const own = await explorer.exported("Results as CSV");
  await tick();
  const trusted = await explorer.exported("Results as CSV");
  await explorer.open("IEEE 14");
  await explorer.openFiles({ name: "results.csv", text: trusted });
  await expect(page.getByText("Applied results.csv")).toBeVisible();
  await explorer.settled();
  expect(await explorer.exported("Results as CSV")).toBe(trusted);
  await tick();
  expect(await explorer.exported("Results as CSV")).toBe(own);
});
