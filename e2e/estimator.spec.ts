import { expect, test } from "./support";

test("the estimator catches a lone or incomplete attack, and misses a whole one", async ({
  explorer,
  page,
  served,
}) => {
  await page.goto(`${served}#lesson=detection/3`);
  await expect(explorer.caption).toHaveText(
    "With 1 meter falsified, the alarm rings and blames flow 1→2. The whole attack passes unseen.",
  );
  await explorer.button("Next").click();
  await page.getByRole("slider").fill("-80");
  await expect(explorer.caption).toHaveText(/7 meters falsified, no alarm rings.*line 1–2 falsely looks safe/);
  await page.getByRole("checkbox", { name: "flow 5→1" }).uncheck();
  await expect(explorer.caption).toHaveText(
    "With 6 meters falsified, the alarm rings and blames flow 5→1. The whole attack may still pass.",
  );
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
  await page.getByRole("radio", { name: "DC attack" }).check();
  await expect(explorer.caption).toHaveText(/^DC attack, AC estimator.*the alarm rings.*The AC attack passes unseen/);

  await explorer.openFiles({ name: "ring.csv", text: "from,to,x\n1,2,0.1\n2,3,0.1\n3,1,0.1\n" });
  await explorer.tab("Estimator");
  await expect(page.getByRole("tabpanel")).toContainText("The grid has no AC data");
  await expect(page.locator(".verdict")).toHaveText(["Alarm", "No alarm"]);
});

test("an overload is judged at the line's larger end, and a fit that does not converge is no verdict", async ({
  explorer,
  page,
}) => {
  // Line 3–4 takes in 23.7 MW at bus 4, and gives out 23.3 MW at bus 3.
  await explorer.select("flow 3→4");
  await explorer.tab("Estimator");
  await page.getByRole("radio", { name: "AC", exact: true }).check();
  await page.getByText("Noise, significance and line limits").click();
  for (const [name, value] of Object.entries({ Noise: "0.01", Limit: "23.5" })) {
    await explorer.field(name).fill(value);
    await explorer.field(name).press("Enter");
  }
  await page.getByRole("slider").fill("2");
  await expect(explorer.caption).toContainText("line 3–4 falsely looks safe");

  await explorer.field("Noise").fill("100000");
  await explorer.field("Noise").press("Enter");
  await expect(page.locator(".verdict")).toHaveText(["No fit", "No fit", "No fit"]);
});

test("a stopped run leaves the last answer marked as out of date, until it is resumed", async ({ explorer, page }) => {
  await explorer.select("flow 1→2");
  await explorer.tab("Estimator");
  await expect(explorer.caption).toContainText("no alarm rings");
  // The workers hear nothing for now, so the run is slow on any machine.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = () => {};
    addEventListener("hear", () => (Worker.prototype.postMessage = postMessage));
  });
  await page.getByRole("slider").fill("-80");
  await explorer.button("Stop").click();
  await expect(page.getByRole("tabpanel")).toContainText("Stopped.");
  await expect(explorer.caption).toHaveText("Out of date: this is 30 MW on flow 1→2, in DC, as last estimated.");
  await page.evaluate(() => dispatchEvent(new Event("hear")));
  await explorer.button("Resume").click();
  await expect(explorer.caption).toContainText("line 1–2 falsely looks safe");
});
