import { expect, serve, test } from "./support";

test.use({ serviceWorkers: "allow" });

test("once it has loaded, the page and its lessons work without the server", async ({ explorer, page }) => {
  const server = await serve();
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  server.stop();
  await page.reload();
  await explorer.settled();
  await page.goto(`${server.url}#lesson=np-hard/6`);
  await expect(page.getByRole("tabpanel")).toContainText("No solution: the index is 6");
  await page.goto(`${server.url}#lesson=ac/4`);
  await expect(explorer.caption).toContainText(/AC attack, AC estimator.*no alarm rings/);
  // The best choice comes from HiGHS.
  await page.goto(`${server.url}#lesson=protection/5`);
  await expect(page.getByRole("row", { name: /^Best/ })).toContainText("11");
});
