import { expect, test } from "./support";

test("the estimator catches a lone or incomplete attack, and misses a whole one", async ({
  explorer,
  page,
  served,
}) => {
  await page.goto(`${served}#lesson=detection/2`);
  await expect(explorer.caption).toHaveText("With 1 meter falsified, the alarm rings and blames flow 1→2.");
  await explorer.button("Next").click();
  await page.getByRole("slider").fill("-80");
  await expect(explorer.caption).toHaveText(/7 meters falsified, no alarm rings.*line 1–2 falsely looks safe/);
  await page.getByRole("checkbox", { name: "flow 5→1" }).uncheck();
  await expect(explorer.caption).toHaveText("With 6 meters falsified, the alarm rings and blames flow 5→1.");
  await explorer.menu("Meters", "None");
  await expect(page.getByRole("tabpanel")).toContainText("the grid is unobservable");
  await expect(explorer.caption).toContainText("flows on 20 lines undetermined");
});

test("in AC the DC attack rings and the AC attack does not, and a grid without AC data says so", async ({
  explorer,
  page,
}) => {
  await explorer.select("flow 1→2");
  await explorer.tab("Estimator");
  await page.getByRole("radio", { name: "AC", exact: true }).check();
  await page.getByRole("slider").fill("-90");
  await expect(page.locator(".verdict")).toHaveText(["Alarm", "Alarm", "No alarm"]);
  await expect(explorer.caption).toHaveText(/7 meters falsified, no alarm rings.*line 1–2 falsely looks safe/);
  await expect(
    page.getByRole("img", { name: /At −90 MW: Lone lie 100%, DC attack 100%, AC attack \d%/ }),
  ).toBeVisible();
  await expect(page.getByRole("cell", { name: "Q, Mvar" })).toHaveCount(7);

  await explorer.openFiles({ name: "ring.csv", text: "from,to,x\n1,2,0.1\n2,3,0.1\n3,1,0.1\n" });
  await explorer.tab("Estimator");
  await expect(page.getByRole("tabpanel")).toContainText("The grid has no AC data");
  await expect(page.locator(".verdict")).toHaveText(["Alarm", "No alarm"]);
});
