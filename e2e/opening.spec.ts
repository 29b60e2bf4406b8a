import { expect, test } from "./support";

test("a meter list opens in Inspect, and a plain grid gives the user's tool back", async ({ explorer, page }) => {
  const expectTool = (name) =>
    expect(explorer.button(new RegExp(`^${name}`)).first()).toHaveAttribute("aria-pressed", "true");
  const applyTable = () => explorer.openFiles({ name: "meters.csv", text: "type,bus\ninjection,1" });
  await expectTool("Toggle");
  await applyTable();
  await expectTool("Inspect");
  await explorer.open("Synthetic 300");
  await expectTool("Toggle");
  await explorer.findBus(2);
  await expect(page.locator(".tooltip")).toContainText("345 kV · area 2");

  await applyTable();
  await expectTool("Inspect");
  await explorer.surface.press("p");
  await explorer.open("IEEE 14");
  await expectTool("Protect");
});
