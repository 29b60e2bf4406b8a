import { expect, test } from "./support";

const legendOf = (page) => page.getByRole("list", { name: "Legend" });
const attacker = (page, name) => page.getByRole("radio", { name });
const tool = (page, name) => page.getByRole("group", { name: "What a click does" }).getByRole("button", { name });
const siteOf = (explorer) => explorer.inspector.locator("summary").first();
const undo = (explorer) => explorer.button(/^Undo/).click();

async function enter(explorer, name, text) {
  await explorer.field(name).fill(text);
  await explorer.page.keyboard.press("Enter");
}

/** Clicks where the drawing's cursor shows a meter to be, found by resting on its row. */
async function clickMark(explorer, name) {
  const { page } = explorer;
  await explorer.listMeters();
  await page.getByRole("searchbox").fill(name);
  await explorer.rows.filter({ has: page.getByText(name, { exact: true }) }).hover();
  await explorer.settled();
  const { x, y, width, height } = await explorer.surface.locator(".cursor").boundingBox();
  await page.getByRole("searchbox").fill("");
  await page.mouse.move(x + width / 2, y + height / 2);
  await expect(page.locator(".tooltip")).toContainText(name);
  await page.mouse.click(x + width / 2, y + height / 2);
}

test("the switch makes the page speak in sites, and undo takes it back", async ({ explorer, page }) => {
  await expect(legendOf(page)).not.toContainText(/site|PMU|no meter/);
  await explorer.button(/^Pin this state/).click();
  await attacker(page, "by site").check();
  await expect(explorer.caption).toContainText("breaks into substation 4,");
  await expect(legendOf(page)).toContainText(/site.*broken into/);
  await expect(legendOf(page)).not.toContainText(/Refit|fell/);
  expect(await explorer.exported(".*SVG")).toContain(">site 5<");
  expect(await explorer.exported("Report")).toContain(">site 5<");

  await explorer.select("flow 8→7");
  await expect(explorer.caption).toContainText("breaks into 2 substations, 4 and 8,");
  await enter(explorer, "Cost of site 8", "2.5");
  await expect(explorer.caption).toContainText("4 and 8, at a cost of 3.5");
  await explorer.inspector.getByText(/^Prices/).click();
  await expect(explorer.field("Cost of the selected meter")).toHaveCount(0);
  await explorer.button("Protect site 4").click();
  await expect(explorer.inspector).toContainText("unattackable, proven");

  for (let step = 0; step < 3; step++) await undo(explorer);
  await expect(attacker(page, "by meter")).toBeChecked();
  await expect(explorer.caption).toContainText("falsifies 4 meters");
});

test("sites are named, split and merged, each as one step", async ({ explorer, page }) => {
  await attacker(page, "by site").check();
  await explorer.findBus(4);
  await siteOf(explorer).click();
  await enter(explorer, "Name of this site", "5");
  await expect(explorer.alert).toContainText('Another site is called "5"');
  await explorer.button("Split off bus 4").click();
  await expect(siteOf(explorer)).toHaveText("Site 4: bus 4");
  await page.getByRole("combobox", { name: "Merge with" }).selectOption({ label: "site 7" });
  await expect(siteOf(explorer)).toHaveText("Site 4: buses 4, 7 and 9");
  await undo(explorer);
  await undo(explorer);

  await enter(explorer, "Name of this site", "<b>Mill");
  await expect(explorer.caption).toContainText("<b>Mill");
  await explorer.listMeters();
  await page.getByRole("searchbox").fill("mill injection");
  await expect(explorer.rows).toHaveCount(3);
  await page.getByRole("searchbox").fill("site 5 injection");
  await expect(explorer.rows).toHaveCount(2);

  for (const bus of [12, 7]) {
    await explorer.findBus(bus);
    await explorer.surface.click({ modifiers: ["Shift"] });
  }
  await explorer.button("Split off their 2 buses as a site").click();
  await explorer.button("Clear the marks").click();
  await expect(siteOf(explorer)).toHaveText("Site 7: buses 7 and 12");
  await explorer.button("Fit the grid").click();
  await expect.poll(async () => (await explorer.exported(".*SVG")).match(/>site 7</g)?.length).toBeGreaterThan(1);
});

test("a PMU is placed, priced, protected and removed on the drawing", async ({ explorer, page }) => {
  await tool(page, "PMU").click();
  await explorer.clickBus(7);
  await expect(explorer.status).toContainText("of 55 meters");
  await expect(legendOf(page)).toContainText("PMU");
  await expect(legendOf(page)).not.toContainText("no meter");

  await tool(page, "Inspect").click();
  await clickMark(explorer, "PMU 7");
  await expect(explorer.caption).toContainText(
    "To change a flow of PMU 7 without an alarm, an attacker falsifies 5 meters",
  );
  await enter(explorer, "Cost of PMU 7", "3");
  await expect(explorer.caption).toContainText("at a cost of 7");

  await tool(page, "Protect").click();
  await clickMark(explorer, "PMU 7");
  await expect(legendOf(page)).toContainText("held by a protected PMU");
  await explorer.findBus(8);
  await expect(page.locator(".tooltip")).toContainText(/unattackable.*held by a protected PMU/);

  await explorer.menu("Meters", "Flows only");
  await expect(explorer.status).toContainText("of 41 meters");
  await tool(page, "Toggle").click();
  await clickMark(explorer, "PMU 7");
  await expect(explorer.status).toContainText("of 40 meters");
});

test("an angle meter is added from the inspector, and its attack shifts the whole grid", async ({ explorer }) => {
  await explorer.findBus(3);
  await explorer.more();
  await explorer.button("Add an angle meter").click();
  await expect(explorer.caption).toContainText("that meter alone, faking a shift of the whole grid against the clock");
  await clickMark(explorer, "angle 3");
  await expect(explorer.status).toContainText("of 54 meters");
});

test("a plan's rings break into no site", async ({ explorer, page }) => {
  await attacker(page, "by site").check();
  await explorer.tab("Protect");
  await page.getByRole("radio", { name: "PMUs" }).check();
  await page.getByRole("tabpanel").locator(".primary").first().click();
  await expect(legendOf(page)).toContainText("to add");
  await expect(legendOf(page)).not.toContainText("broken into");
});

test("a table with sites offers the attacker who takes them", async ({ explorer, page }) => {
  await explorer.openFiles({ name: "sites.csv", text: "type,bus,site\ninjection,1,Mill\npmu,2,Mill\n" });
  await explorer.button("Attack by site").click();
  await expect(attacker(page, "by site")).toBeChecked();
  await expect(explorer.caption).toContainText("substation Mill");
});

test("what knows no sites declines with a reason", async ({ explorer, page }) => {
  const method = page.getByRole("combobox", { name: "Method" });
  await method.selectOption("edges-only");
  await attacker(page, "by site").check();
  await expect(page.getByText("The older cuts have no way to count sites")).toBeVisible();
  await expect(method).toHaveValue("exact");
  await expect(method.getByRole("option", { name: /^Cut, buses free/ })).toBeDisabled();
  await explorer.settled();

  await explorer.learn("Algorithm");
  await expect(page.getByRole("tabpanel")).toContainText("has no nodes for sites");
  await explorer.learn("Compare methods");
  await expect(page.getByRole("tabpanel")).toContainText("does not cover sites");
  await page.getByRole("checkbox", { name: /general solver/ }).uncheck();
  await explorer.button("Run the methods").click();
  await expect(page.getByRole("table").locator("tbody th")).toHaveText(["Minimum cut", "Exact search"]);
});

test("it all survives a reload, a link and a scenario file", async ({ explorer, page }) => {
  await attacker(page, "by site").check();
  await tool(page, "PMU").click();
  await explorer.clickBus(12);
  await explorer.findBus(8);
  await siteOf(explorer).click();
  await page.getByRole("combobox", { name: "Merge with" }).selectOption({ label: "site 4" });
  await enter(explorer, "Name of this site", "Mill");
  await enter(explorer, "Cost of this site", "2.5");
  await enter(explorer, "Protection cost of this site", "7");
  await explorer.inspector.getByText(/^Prices/).click();
  await page.getByRole("checkbox", { name: "Forbid it" }).check();

  const isWhole = async () => {
    await expect(attacker(page, "by site")).toBeChecked();
    await expect(explorer.caption).toContainText("breaks into substation Mill at a cost of 2.5");
    await expect(siteOf(explorer)).toHaveText("Mill: buses 4, 7, 8 and 9");
    await expect(page.getByLabel("Protection cost of this site")).toHaveValue("7");
    await expect(page.getByLabel("Price of a new PMU")).toHaveValue("∞");
    await expect(explorer.status).toContainText("of 55 meters");
  };
  const leave = async () => {
    await explorer.open("Synthetic 300");
    await expect(attacker(page, "by meter")).toBeChecked();
  };
  await isWhole();
  const text = await explorer.exported("Save");
  await explorer.menu("Share", "Link");
  await expect(explorer.field("Link")).toHaveValue(/#/);
  const link = await explorer.field("Link").inputValue();

  await page.reload();
  await isWhole();
  await leave();
  await page.goto(link);
  await isWhole();
  await leave();
  await explorer.openFiles({ name: "sites.json", text });
  await isWhole();
});
