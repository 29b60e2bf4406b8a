import { noShared, sharedPath } from "../tests/support/shared";
import { expect, test } from "./support";

test("Polish 2383 says on arrival which spot matters, and protecting it shows the gain", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.open("Polish 2383");
  await expect(explorer.finding).toContainText(/2,310 meters in 644 weak spots.* 4 .* 65.8 MW, at bus 185/);
  await expect(explorer.spots.first()).toHaveText(/^4 1 Bus 185\s+65.8 6% 400/);
  await expect(explorer.inspector).toContainText(/65.8 MW on line 105–185.* bus 105 .*ceiling.* 72.5 MW/);

  await page.getByRole("radio", { name: "Protected" }).click();
  await expect(explorer.finding).toContainText(/4 indices rose.*65.8 → 8.0 MW/);
  await explorer.listMeters();
  await page.getByRole("searchbox").fill("rose");
  await expect(explorer.rows).toHaveText(Array(4).fill(/from 4/));
  await explorer.button("Stop comparing").click();
  await expect(page.getByText("Nothing matches")).toBeVisible();
});

test("the list, the plot and the tolerance work together", async ({ explorer, page }) => {
  await expect(explorer.inspector).toContainText("It hides nothing: it fakes power at bus");
  await explorer.button(/^Sort by reach: /).click();
  await expect(explorer.spots.first()).toHaveText(/Bus 3\s+9.6/);
  const { right, top } = await page.locator(".reach-plot .frontier").evaluate((dots) => dots.getBoundingClientRect());
  await page.mouse.click(right, top);
  await expect(explorer.spots.first()).toHaveAttribute("aria-selected", "true");
  await expect(explorer.caption).toContainText("bus 3");

  await explorer.field("Tolerance in per cent").fill("10");
  await page.keyboard.press("Enter");
  await expect(explorer.inspector).toContainText("It can hide 4.8 MW");
  await page.reload();
  await expect(explorer.field("Tolerance in per cent")).toHaveValue("10");
});

test("a spot that fakes power at an empty bus offers to trust such buses", async ({ explorer }) => {
  await explorer.findBus(7);
  await explorer.button("Trust zero-injection buses.").click();
  await expect(explorer.status).toContainText("Weakest index 7");
});

test("filtered rows are marked, changed in one step, and made a goal", async ({ explorer, page }) => {
  await explorer.listMeters();
  await explorer.button("Filters menu").click();
  for (const term of ["generator", "injection"]) await explorer.button(term).click();
  await page.keyboard.press("Escape");
  await page.getByRole("checkbox", { name: "Mark all 5 listed" }).click();
  await explorer.field("Cost of the marked meters").fill("3");
  await page.keyboard.press("Enter");
  await expect(explorer.status).toContainText("Weakest index 6");
  await explorer.button("Remove 5").click();
  await expect(explorer.status).toContainText("49 of 49");
  await explorer.button("Undo: remove 5 meters").click();
  await explorer.rows.first().click({ modifiers: ["Control"] });
  await explorer.button("Make them a plan’s goal").click();
  await expect(page.getByRole("tabpanel", { name: "Protect" })).toContainText("4 marked meters");
});

test("a weakly checked meter is flagged, whatever its index", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.openFiles(
    sharedPath("cases/pglib_opf_case2383wp_k.m"),
    sharedPath("reference/indices/pglib_opf_case2383wp_k.half.csv"),
  );
  await explorer.button(/meters are weakly checked/).click();
  await page.getByRole("searchbox").fill("weakly flow 174 175");
  await explorer.rows.filter({ hasText: /flow 174→175.* MW alone/ }).click();
  await expect(explorer.inspector).toContainText(/Weakly checked: .* a lone lie hides [\d,]+ MW/);
});
