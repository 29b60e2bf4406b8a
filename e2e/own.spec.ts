import { expect, test } from "./support";

test("drawing a grid, and undoing it", async ({ explorer }) => {
  await explorer.button("Draw").click();
  await explorer.clickBus(8);
  await explorer.clickBus(3);
  await expect(explorer.status).toContainText(/21 lines.*Weakest index 7/);
  await explorer.surface.click({ position: { x: 8, y: 8 } });
  await expect(explorer.status).toContainText("15 buses");

  await explorer.findBus(1);
  await explorer.page.keyboard.press("ArrowRight");
  await explorer.page.keyboard.press("Enter");
  await explorer.field("Reactance").fill("0.5");
  await explorer.button("Switch out of service").click();
  await expect(explorer.status).toContainText(/20 lines.*Weakest index 4/);
  await expect(explorer.field("Reactance")).toHaveValue("0.5");
  for (let step = 0; step < 4; step++) await explorer.button(/^Undo/).click();
  await expect(explorer.button(/^Choose a grid/)).toHaveText("IEEE 14");
});
