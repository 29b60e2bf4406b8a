import { noShared, sharedPath } from "../tests/support/shared";
import { expect, test } from "./support";

const TRIANGLE = {
  name: "triangle.m",
  text: `mpc.baseMVA = 100;
    mpc.bus = [1 3 0 0 0; 2 1 0 0 0; 3 1 0 0 0];
    mpc.branch = [1 2 0 1 0 0 0 0 0 0 1; 2 3 0 1 0 0 0 0 0 0 1; 1 3 0 1 0 0 0 0 0 0 1];`,
};

test("a range turns into a proven value, with an attack of three levels", async ({ explorer, page }) => {
  await explorer.listMeters();
  await explorer.openFiles(TRIANGLE);
  await expect(explorer.status).toContainText("3 buses");
  await page.getByLabel("Method").selectOption("cut");
  await explorer.menu("Meters", "Injections only");
  await expect(explorer.rows.first()).toHaveText(/1–3 injection 1\s+bounded/);
  await expect(explorer.caption).toContainText("a cheaper way is not ruled out");

  await page.getByLabel("Method").selectOption("exact");
  await expect(explorer.rows.first()).toHaveText(/^2 injection 1/);
  await expect(explorer.inspector).toContainText(/exact, proven.*2 meters, cost 2.*shifts bus \d by .*; bus \d by/);

  await page.getByLabel("Method").selectOption("big-m");
  await explorer.settled();
  await expect(explorer.rows).toHaveText([/1–2/, /1–2/, /1–2/]);
});

test("a search shows ranges, can be stopped, and gives way to an edit", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.listMeters();
  await explorer.open("IEEE 300");
  await explorer.button("Meters menu").click();
  await page.getByLabel("Trust zero-injection buses").check();
  await page.keyboard.press("Escape");
  await page.getByRole("searchbox").fill("bounded");
  await expect(explorer.rows.first()).toHaveText(/\d–/);
  await explorer.button("Stop").click();
  await explorer.button("Keep proving").click();
  await expect(explorer.status).toHaveAttribute("data-phase", "searching");

  await explorer.button(/^Undo/).click();
  await explorer.settled();
  await expect(explorer.status).toContainText("1,122 of 1,122 meters proven");
  await page.getByRole("searchbox").fill("protected");
  await expect(page.getByText("Nothing matches")).toBeVisible();
});

test("a long search names its level, rests, goes on from there, and comes back on redo", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  test.slow();
  const figure = async (pattern) => Number(pattern.exec(await explorer.status.textContent())[1].replace(",", ""));
  const [level, proven] = [/Every index below (\d+) is proven/, /([\d,]+) of [\d,]+ meters proven/];
  await explorer.openFiles(sharedPath("cases/pglib_opf_case300_ieee.m"));
  await expect(explorer.status).toContainText("300 buses");
  await explorer.button("Meters menu").click();
  await page.getByLabel("Trust zero-injection buses").check();
  await page.keyboard.press("Escape");
  await expect(explorer.status).toHaveAttribute("data-phase", "rested", { timeout: 150_000 });
  const rested = [await figure(level), await figure(proven)];
  expect(rested[0]).toBeGreaterThan(8);
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes("peer")).length).toBe(0);

  await explorer.button(/^Undo/).click();
  await expect(explorer.status).not.toContainText("Every index below");
  await explorer.button(/^Redo/).click();
  expect([await figure(level), await figure(proven)]).toEqual(rested);

  await explorer.button("Keep proving").click();
  await expect(explorer.status).toHaveAttribute("data-phase", "searching");
  await explorer.button("Stop").click();
  expect(await figure(level)).toBeGreaterThanOrEqual(rested[0]);
  expect(await figure(proven)).toBeGreaterThanOrEqual(rested[1]);
});

test("a plan goes on while another tab is showing, until an edit there outdates it", async ({ explorer, page }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.context().route("**/protection-jobs*.js", (route) => held.then(() => route.continue()));
  await explorer.tab("Protect");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toContainText("Planning…");
  await explorer.tab("Weak spots");
  release();
  await expect(page.locator(".plan")).toHaveText(/Protect 4 meters.*Optimal/);
  await expect(page.locator(".plan")).toBeHidden();
  await expect(explorer.caption).toContainText("To change");

  await explorer.tab("Protect");
  await expect(explorer.caption).toContainText("Protect 4 meters");
  await explorer.tab("Weak spots");
  await page.getByRole("radio", { name: "None" }).click();
  await explorer.tab("Protect");
  await expect(explorer.button("Find the best plan")).toBeVisible();
});

test("observability, critical meters and critical tuples", async ({ explorer, page }) => {
  await explorer.listMeters();
  await explorer.more();
  await page.getByText("Its critical tuple").click();
  await expect(explorer.caption).toContainText("Losing flow 7→8 and 3 other meters");
  await explorer.open("Four buses");
  await expect(explorer.rows.first()).toHaveText(/flow 2→4\s+critical/);
  await explorer.select("flow 2→4");
  await page.getByRole("radio", { name: "None" }).click();
  await explorer.button("Unobservable: 1 line").click();
  await expect(explorer.caption).toContainText("2 separate islands. It takes 1 more meter");
  await expect(explorer.status).toContainText("4 of 4 meters proven");
});
