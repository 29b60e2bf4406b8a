import { blindspot, expect, test } from "./support";

test("a plan is found, exported, applied and undone", async ({ explorer, page }) => {
  await explorer.tab("Protect");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toHaveText(
    /Protect 4 meters, and every meter has an index of at least 8.*Optimal/,
  );
  await expect(page.getByRole("group", { name: "Meters by index, after" })).toBeVisible();
  expect((await explorer.downloaded(() => explorer.button("Export").click())).match(/,yes/g)).toHaveLength(4);

  await explorer.button("Apply").click();
  await explorer.settled();
  expect(Number(await explorer.status.locator("strong").textContent())).toBeGreaterThanOrEqual(8);
  await explorer.tab("Estimator");
  await explorer.tab("Protect");
  await expect(page.locator(".plan")).toContainText("Applied: the plan protects 4 meters");
  await expect(page.getByRole("row", { name: "Weakest index 4 8" })).toBeVisible();
  await expect(page.getByText(/The index rose for \d+ meters, and fell for none/)).toBeVisible();
  await explorer.button("Undo: apply the plan").click();
  await expect(page.locator(".plan")).toBeHidden();
  await expect(explorer.status).toContainText("Weakest index 4");
});

test("a plan buys what the attacker pays for, or PMUs, and is applied as one step", async ({ explorer, page }) => {
  const buy = (name) => page.getByRole("radiogroup", { name: "Buy" }).getByRole("radio", { name });
  await page.getByRole("radio", { name: "by site" }).check();
  await explorer.tab("Protect");
  await expect(buy("Sites")).toBeChecked();
  await explorer.field("Level").fill("4");
  await page.keyboard.press("Enter");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toHaveText(/Protect 2 substations, and .* at least 4.*Optimal/);
  await expect(page.getByText("The 2 substations to protect")).toBeVisible();
  await expect(page.getByRole("group", { name: "Meters by index, after" })).toBeVisible();

  await buy("PMUs").check();
  await page.getByRole("checkbox", { name: "no attack at all" }).check();
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toHaveText(/Add 4 protected PMUs, and no meter can be attacked at all.*Optimal/);
  await expect(explorer.caption).toContainText("Add 4 protected PMUs");
  expect((await explorer.downloaded(() => explorer.button("Export").click())).match(/^pmu,.*,yes/gm)).toHaveLength(4);
  await explorer.button("Apply").click();
  await expect(page.locator(".plan")).toContainText("Applied: the plan adds 4 protected PMUs");
  await expect(page.getByRole("row", { name: /^Weakest index 1 ∞/ })).toBeVisible();
  await explorer.button("Undo: apply the plan").click();
  await expect(explorer.status).toContainText("Weakest index 1");
});

test("the command and the report say what a plan buys", () => {
  const json = (...args) => JSON.parse(blindspot("protect", "ieee14", "--format", "json", ...args).stdout);
  const bySites = ["--attacker", "sites", "--threshold", "4"];
  expect(json(...bySites)).toMatchObject({ cost: 2, optimal: true, sites: { length: 2 } });
  const { cost, protect, sites, meters } = json("--with", "pmus", "--threshold", "inf");
  expect([cost, protect.map(({ type }) => type), sites]).toEqual([4, ["pmu", "pmu", "pmu", "pmu"], []]);
  expect(meters.filter((meter) => meter.protected)).toMatchObject(protect);
  expect(blindspot("report", "ieee14", ...bySites).stdout).toMatch(/Protect 2 substations[^]*Substations: \d+ and \d+/);
  expect(blindspot("report", "ieee14", "--with", "pmus", "--budget", "4").stdout).toContain("Add 4 protected PMUs");
  expect(blindspot("report", "ieee14", "--with", "pmus").stderr).toContain("needs a threshold or a budget");
  expect(blindspot("protect", "ieee14", "--budget", "1", "--with", "x").stderr).toContain("meters, sites, pmus");
});

test("a point of the budget curve previews its plan", async ({ explorer, page }) => {
  await explorer.tab("Protect");
  await page.getByRole("radio", { name: "Spend a budget" }).click();
  await explorer.button("Find the best plan").click();
  await expect(explorer.caption).toContainText("Protect 3 meters, and the weakest index is 7");
  await explorer.button("13 buys index ∞").click();
  await expect(explorer.caption).toHaveText("Protect 13 meters, and no meter can be attacked at all.");
});

test("a goal that cannot be met says why, and a goal may be one meter", async ({ explorer, page }) => {
  await explorer.openFiles({ name: "meters.csv", text: "type,bus,to_bus,protection_cost\nflow,7,8,inf\nflow,1,2,2.5" });
  await expect(explorer.status).toContainText("2 of 2");
  await explorer.tab("Protect");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toContainText("cannot be protected: flow 7→8");
  await explorer.tab("Weak spots");
  await explorer.select("flow 1→2");
  await explorer.tab("Protect");
  await explorer.button("Only the selected meter").click();
  await expect(page.locator(".goal")).toHaveText("flow 1→2");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toContainText(/Protect 1 meter for 2.5.*unobservable: the flows on 18 lines/);
  await explorer.button("Plan for all meters again").click();
  await expect(page.locator(".goal")).toBeHidden();
});

test("meters are added for observability, and to strengthen one", async ({ explorer, page }) => {
  await explorer.menu("Meters", "None");
  await explorer.tab("Protect");
  await page.getByRole("radio", { name: "Add meters" }).click();
  await explorer.button("Add 13 meters").click();
  await expect(explorer.button("Observable")).toBeVisible();
  await expect(page.getByRole("row", { name: /best new power meter/ })).toContainText("1 → 2");
});

test("the keyboard's focus outlives a button that vanishes or is disabled", async ({ explorer, page }) => {
  await explorer.tab("Protect");
  await explorer.button("Find the best plan").press("Enter");
  await expect(page.locator(".plan")).toContainText("Optimal");
  await expect(page.locator(".plan")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(explorer.button("Apply")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".plan")).toContainText("Applied");
  await expect(page.locator(".plan")).toBeFocused();

  await explorer.button("Undo: apply the plan").press("Enter");
  await expect(page.getByRole("banner").locator(":scope:focus-within")).toBeVisible();
  await expect(explorer.button(/^Undo/)).not.toBeFocused();
  await explorer.tab("Weak spots");
  await explorer.button("Protect flow 8→7").press("Enter");
  await expect(explorer.button("Protect flow 8→7")).toBeHidden();
  await expect(explorer.inspector.locator(":scope:focus-within")).toBeVisible();
});
