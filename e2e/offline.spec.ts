import { expect, serve, test } from "./support";

test.use({ serviceWorkers: "allow" });

test("once it has loaded, the page and its lessons work without the server", async ({ explorer, page }) => {
  const server = await serve();
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  server.stop();
  await page.reload();
  await explorer.settled();
  await explorer.tab("Learn");
  await page.getByRole("link", { name: "Why it is NP-hard" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("The index is 5 = n + 1");
});
