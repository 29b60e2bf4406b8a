import { mkdirSync } from "node:fs";
import { LIBRARY_URL } from "../src/formats/library";
import { noShared, readShared } from "../tests/support/shared";
import { expect, serve, test } from "./support";

const FILE = "pglib_opf_case30_ieee.m";
const answer = (body) => (route) => route.fulfill({ body, headers: { "Access-Control-Allow-Origin": "*" } });

let server;
test.beforeEach(async ({ explorer, page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  server = await serve("--cases", outputDir);
  await page.goto(server.url);
  await explorer.settled();
});
test.afterEach(() => server.stop());

test("a case is fetched once, and then opens offline", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await page.route(LIBRARY_URL + FILE, answer(readShared(`cases/${FILE}`)), { times: 1 });
  await explorer.open("IEEE 30");
  await explorer.open("Four buses");
  await page.reload();
  await explorer.open("IEEE 30");
  await expect(explorer.status).toContainText("30 buses · 41 lines");
});

test("a case with the wrong checksum is refused", async ({ explorer, page }) => {
  await page.route(LIBRARY_URL + FILE, answer("mpc.baseMVA = 100;"));
  await explorer.pick("IEEE 30");
  await expect(explorer.alert).toContainText("checksum");
  await expect(explorer.status).toContainText("14 buses");
});

test("when nothing answers, the file is linked", async ({ explorer }) => {
  await explorer.pick("IEEE 30");
  await expect(explorer.alert.getByRole("link")).toHaveAttribute("href", LIBRARY_URL + FILE);
});
