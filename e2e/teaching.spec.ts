import { expect, test } from "./support";

test("a lesson notices stray edits, keeps invited ones, and ends with the browser's Back", async ({
  explorer,
  page,
  served,
}) => {
  await page.goto(`${served}#lesson=protection/5`);
  await expect(page.getByRole("row", { name: /Yours/ })).toHaveText(/^Yours04/);
  await explorer.clickBus(7);
  await expect(page.getByRole("row", { name: /Yours/ })).toHaveText(/^Yours17/);
  for (const name of ["Next", "Back"]) await explorer.button(name).click();
  await expect(page.getByRole("row", { name: /Yours/ })).toHaveText(/^Yours17/);
  await page.goBack();
  await expect(explorer.status).toContainText("Weakest index 4");

  await page.goto(`${served}#lesson=index/4`);
  await expect(explorer.status).toContainText("5 of 5");
  await explorer.menu("Meters", "Full");
  await explorer.button(/Reset it/).click();
  await expect(explorer.status).toContainText("5 of 5");
});

test("painting a cut, and stepping through the solver's paths", async ({ explorer, page, served }) => {
  await page.goto(`${served}#lesson=cut/4`);
  await expect(explorer.caption).toContainText("Your cut costs 13, but one of 11 exists");
  for (const bus of [6, 10, 11, 12, 13, 14]) await explorer.clickBus(bus);
  await expect(explorer.caption).toContainText("Your cut costs 11. That is the optimum");

  await page.goto(`${served}#lesson=costly-nodes/6`);
  await expect(page.getByRole("row")).toHaveText([/True cost/, "bus 0✓ 8210", "buses 0, 1 and 29✓ 1✓ 9"]);
  await explorer.button("Before the first path").click();
  await explorer.button("Next path").click();
  await expect(page.getByRole("group", { name: "The solver’s paths" })).toContainText(/Path 1 of \d+: v0 → .*v3/);
  await page.locator(".auxiliary .node").first().hover();
  await expect(page.locator('.auxiliary .node[data-pointed="true"]')).toHaveCount(3);
});

test("editing the clauses changes the puzzle's grid and its index", async ({ explorer, page, served }) => {
  await page.goto(`${served}#lesson=np-hard/6`);
  await expect(page.getByRole("tabpanel")).toContainText("No solution: the index is 6");
  await explorer.button("Remove clause 4").click();
  await expect(page.getByRole("tabpanel")).toContainText(/There is a solution: the index is 5.*Make only x3 true/);
});

test("the methods run side by side, and export", async ({ explorer, page }) => {
  await explorer.menu("Meters", "Injections only");
  await explorer.learn("Compare");
  await explorer.button("Run the methods").click();
  await expect(page.getByRole("img", { name: "General solver (big M) (○): too high on 0 of 14 meters" })).toBeVisible();
  await expect(page.getByRole("img", { name: "Minimum cut (○): too high on 12 of 14 meters" })).toBeVisible();
  const csv = await explorer.downloaded(() => explorer.button("Indices as CSV").click());
  expect(csv).toContain("protected,cut,edges-only,nodes-on-edges,exact,big-m\ninjection,1,,,1,no,3,");
  expect(await explorer.downloaded(() => explorer.button("Plots as SVG").click())).toContain("too high on 12");
});

test("presentation mode is driven by the arrow keys", async ({ explorer, page }) => {
  await expect(explorer.finding).toHaveAttribute("aria-busy", "false");
  await explorer.button("Present").click();
  await expect(page.getByRole("banner")).toBeHidden();
  await page.keyboard.press("ArrowRight");
  await expect(explorer.caption).toContainText("a shift of bus 3");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("banner")).toBeVisible();
});

test("presenting keeps its scale from step to step, and gives back the view and the focus", async ({
  explorer,
  page,
}) => {
  // This is where d3 keeps the camera.
  const camera = () => explorer.surface.evaluate(({ __zoom }) => ({ ...__zoom }));
  await explorer.findBus(8);
  await page.keyboard.press("w");
  await page.keyboard.press("+");
  await explorer.button("Present").focus();
  const before = await camera();
  await page.keyboard.press("Enter");
  await expect(explorer.caption).toBeFocused();

  const cameras = [];
  for (let step = 0; step < 8; step++) {
    const caption = await explorer.caption.textContent();
    await page.keyboard.press("ArrowRight");
    await expect(explorer.caption).not.toHaveText(caption);
    await expect(explorer.caption).toContainText("To change");
    await expect(explorer.surface).toHaveAttribute("data-painted", "true");
    cameras.push(await camera());
  }
  expect(new Set(cameras.map(({ x }) => x)).size).toBeGreaterThan(1);
  expect(Math.max(...cameras.map(({ k }) => k))).toBeLessThan(1.001 * before.k);

  await page.keyboard.press("Escape");
  await expect(explorer.button("Present")).toBeFocused();
  await explorer.settled();
  expect(await camera()).toEqual(before);
});
