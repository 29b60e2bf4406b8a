import { blindspot, expect, test } from "./support";

async function opened(context, html) {
  const page = await context.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.setContent(html);
  expect(requests).toEqual([]);
  return page;
}

test("the page and the command write the same report", async ({ explorer, context }) => {
  const fromPage = await opened(context, await explorer.exported("Report"));
  const fromCommand = await opened(context, blindspot("report", "ieee14").stdout);
  await expect(fromPage.getByRole("img", { name: /^The meters of IEEE 14/ })).toBeVisible();
  await expect(fromPage.getByRole("img", { name: "The attack on bus 8" })).toBeVisible();
  expect(await fromPage.locator("section").allInnerTexts()).toEqual(
    await fromCommand.locator("section").allInnerTexts(),
  );
});

test("a report holds the plan that is shown or applied, from any tab", async ({ explorer, page, context }) => {
  await explorer.tab("Protect");
  await explorer.button("Find the best plan").click();
  await expect(page.locator(".plan")).toContainText("Optimal");
  await explorer.tab("Estimator");
  const proposed = await opened(context, await explorer.exported("Report"));
  await expect(proposed.getByRole("row", { name: "Weakest index 4 8" })).toBeVisible();
  await expect(proposed.locator("main")).toContainText("shows the grid before the plan");

  await explorer.tab("Protect");
  await expect(page.locator(".plan")).toContainText("Optimal");
  await explorer.button("Apply").click();
  const applied = await opened(context, await explorer.downloaded(() => explorer.button("Save a report").click()));
  await expect(applied.getByRole("row", { name: "Weakest index 4 8" })).toBeVisible();
  await expect(applied.locator(".lead")).toContainText("lowest index is 8");

  await explorer.menu("Meters", "None");
  const edited = await explorer.exported("Report");
  expect(edited).toContain("edited since");
  expect(edited).not.toContain("at least 8");
});

test("a report repeats what was said when the file was read", async ({ explorer }) => {
  await explorer.openFiles({ name: "lines.csv", text: "from,to,x,<b>colour\n1,2,0.1,red\n2,3,0.1,blue" });
  await expect(explorer.button(/^Choose a grid/)).toHaveText("lines");
  await explorer.settled();
  const html = await explorer.exported("Report");
  expect(html).toContain("&lt;b&gt;colour");
  expect(html).toContain("reach and ceiling are unknown");
});

test("the command refuses two plans", () => {
  const { status, stdout, stderr } = blindspot("report", "ieee14", "--threshold", "5", "--budget", "1");
  expect([status, stdout, stderr]).toEqual([2, "", "blindspot: give --threshold or --budget, not both\n"]);
});
