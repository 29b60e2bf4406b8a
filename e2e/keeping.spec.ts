import { readFileSync } from "node:fs";
import { sharedFiles } from "../tests/support/reference";
import { noShared, sharedPath } from "../tests/support/shared";
import { expect, Explorer, test } from "./support";

const METERS = "Type;Bus;To bus;Cost;Protected\nflow;7;8;2,5;no\ninjection;8;;1;no\nflow;1;2;1;yes";

async function linkOf(explorer) {
  await explorer.menu("Share", "Link");
  const link = await explorer.field("Link").inputValue();
  await explorer.button("Close").click();
  return link;
}

async function openTab(browserContext, url) {
  const explorer = new Explorer(await browserContext.newPage());
  await explorer.page.goto(url);
  await explorer.settled();
  return explorer;
}

test("every sample file opens", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  for (const file of sharedFiles("formats")) {
    await explorer.openFiles(sharedPath(`formats/${file}`));
    await expect(page.locator(".notice.info")).toContainText(`Opened ${file}`);
    await expect(explorer.rows.first()).toBeVisible();
    if (file.includes("3bus_wls")) await expect(explorer.rows).toHaveCount(3);
  }
});

test("a meter table applies whole or not at all", async ({ explorer }) => {
  await explorer.menu("Meters", "Paste cells");
  await explorer.field("Cells").fill(`${METERS}\nflow;7;99`);
  await explorer.button("Apply").click();
  await expect(explorer.alert).toContainText('Row 5: IEEE 14 has no bus "99"');
  await expect(explorer.status).toContainText("54 of 54");
  await explorer.openFiles({ name: "meters.csv", text: METERS });
  await expect(explorer.status).toContainText("Weakest index 3.53 of 3 meters proven");
});

test("a scenario survives a file, a link and a reload", async ({ explorer, page, browser }) => {
  await explorer.openFiles(
    { name: "meters.csv", text: METERS },
    { name: "map.csv", text: "bus,x,y\n1,0,0\n2,1,0\n3,2,1\n8,5,5" },
  );
  await expect(explorer.status).toContainText("3 of 3");
  await explorer.select("injection 8");
  const saved = await explorer.exported("Save scenario");

  await page.reload();
  await explorer.settled();
  expect(await explorer.exported("Save scenario")).toEqual(saved);

  const elsewhere = await openTab(await browser.newContext(), await linkOf(explorer));
  await expect(elsewhere.status).toContainText("3 of 3");
  expect(await elsewhere.exported("Save scenario")).toEqual(saved);
  await elsewhere.button("Undo: open IEEE 14").click();
  await expect(elsewhere.status).toContainText("54 of 54");

  await elsewhere.openFiles({ name: "work.json", text: saved });
  await expect(elsewhere.status).toContainText("3 of 3");
  expect(await elsewhere.exported("Save scenario")).toEqual(saved);
  await elsewhere.page.context().close();
});

test("a link to a library case is short, and a damaged link changes nothing", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.open("IEEE 300");
  await explorer.clickBus(9);
  const [saved, link] = [await explorer.exported("Save scenario"), await linkOf(explorer)];
  expect(link.length).toBeLessThan(400);
  await explorer.open("Four buses");
  await page.goto(link.slice(0, -20));
  await expect(explorer.alert).toContainText("damaged or cut off");
  await expect(explorer.status).toContainText("4 buses");
  await page.goto(link);
  await expect(explorer.status).toContainText("300 buses");
  expect(await explorer.exported("Save scenario")).toEqual(saved);
});

test("two tabs keep their own work, and earlier work can be resumed", async ({ explorer, page, context, served }) => {
  await explorer.clickBus(8);
  await expect(explorer.status).toContainText("53 of 53");
  const other = await openTab(context, served);
  await other.menu("Meters", "Flows only");
  await expect(other.status).toContainText("40 of 40");
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(explorer.status).toContainText("53 of 53");
  await expect(other.status).toContainText("40 of 40");

  await other.page.close();
  await explorer.button(/^Choose a grid/).click();
  await explorer.button("Resume IEEE 14").click();
  await expect(explorer.status).toContainText("40 of 40");
});

test("blocked storage gives a notice, and the explorer still works", async ({ explorer, page }) => {
  await page.addInitScript(() => {
    const blocked = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get: blocked });
  });
  await page.reload();
  await expect(explorer.alert).toContainText("storage is blocked");
  await explorer.button("Dismiss").click();
  await explorer.clickBus(8);
  await expect(explorer.status).toContainText("53 of 53");
});

test("full storage gives a notice", async ({ explorer, page }) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await explorer.clickBus(8);
  await expect(explorer.alert).toContainText("storage is full");
});

test("work that version 1 left in the browser opens", async ({ explorer, page }) => {
  const { grid, positions, ...work } = JSON.parse(readFileSync("tests/release/samples/page/awkward.scenario.json"));
  const parts = {
    head: { id: "old", name: grid.name, meters: 5, savedAt: 4e12 },
    grid: { grid },
    positions: { positions },
    work,
  };
  await page.evaluate(async (parts) => {
    const { target } = await new Promise((done) => (indexedDB.open("blindspot-work").onsuccess = done));
    const store = target.result.transaction("scenarios-v1", "readwrite").objectStore("scenarios-v1");
    for (const [part, value] of Object.entries(parts)) store.put(value, `${part}/old`);
    await new Promise((done) => (store.transaction.oncomplete = done));
  }, parts);
  await page.reload();
  await explorer.settled();
  expect(JSON.parse(await explorer.exported("Save scenario"))).toEqual({ grid, positions, ...work, version: 2 });
});

test("names stay text in every export", async ({ explorer, page }) => {
  await explorer.openFiles({ name: "odd.csv", text: "from,to\n=1+1,<b>\n<b>,@A&B" });
  await expect(explorer.status).toContainText("7 of 7");
  expect(await explorer.exported("Results as CSV")).toContain("flow,1,2,1,1,no,4,4,exact,'=1+1,<b>\n");
  expect(JSON.parse(await explorer.exported("Results as JSON")).meters[0]).toMatchObject({ busName: "=1+1", index: 4 });
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    await explorer.exported("Drawing as SVG"),
  );
  expect(texts).toEqual(expect.arrayContaining(["=1+1", "<b>", "@A&B", "falsified"]));
  expect((await explorer.exported("Drawing as PNG")).slice(1, 4)).toBe("PNG");
});
