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

test("the zips of a CGMES model open together", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.openFiles(...["_boundary", ""].map((part) => sharedPath(`formats/cgmes_smallgrid${part}.zip`)));
  await expect(page.locator(".notice.info")).toContainText("Read 118 buses and 186 lines (CGMES)");
  await expect(page.locator(".notice.info")).not.toContainText("boundary set");
});

test("a sample of each format opens", async ({ explorer, page }) => {
  test.skip(noShared, "needs ../shared");
  await explorer.listMeters();
  // The unit tests read them all.
  const kinds = [/\.m$/, /\.mat$/, /\.raw$/, /\.rawx$/, /cdf/, /3bus_wls/, /minigrid/];
  for (const file of kinds.map((kind) => sharedFiles("formats").find((name) => kind.test(name)))) {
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
  expect(link.length).toBeLessThan(700);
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

const savedWork = (explorer) => explorer.button(/^Resume /);

test("work is kept until the user deletes it, however much there is", async ({ explorer, page }) => {
  await explorer.menu("Meters", "Flows only");
  await expect(explorer.status).toContainText("40 of 40");
  // Older copies of this work, which are quicker to store than to make.
  await page.evaluate(async () => {
    const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await answer(indexedDB.open("blindspot-work"));
    const store = database.transaction("scenarios-v1", "readwrite").objectStore("scenarios-v1");
    const [grid, head, positions, work] = await answer(store.getAll());
    for (let id = 1; id <= 21; id++) {
      const parts = { grid, positions, work, head: { ...head, id: `${id}`, name: `grid${id}`, savedAt: id } };
      for (const [part, value] of Object.entries(parts)) await answer(store.put(value, `${part}/${id}`));
    }
  });
  await explorer.open("Four buses");
  await explorer.button(/^Choose a grid/).click();
  await expect(savedWork(explorer)).toHaveCount(8);
  await explorer.button("Show all 22").click();
  for (const [name, answer] of Object.entries({ grid1: "dismiss", grid2: "accept" })) {
    const answered = page.waitForEvent("dialog").then((question) => question[answer]());
    await explorer.button(`Delete the saved ${name}`).click();
    await answered;
  }
  await expect(savedWork(explorer)).toHaveCount(21);
  await explorer.button("Resume grid1").click();
  await expect(explorer.status).toContainText("40 of 40");
});

test("a link's work is kept without an edit, but a built-in grid is not", async ({ explorer, browser }) => {
  await explorer.menu("Meters", "Flows only");
  const elsewhere = await openTab(await browser.newContext(), await linkOf(explorer));
  await expect(elsewhere.status).toContainText("40 of 40");
  await elsewhere.open("Four buses");
  await elsewhere.open("IEEE 14");
  await elsewhere.button(/^Choose a grid/).click();
  await expect(savedWork(elsewhere)).toHaveText([/IEEE 14.*40 meters/]);
  await elsewhere.page.context().close();
});

test("an edit of a large grid is saved even if the grid is left at once", async ({ explorer, page }) => {
  await explorer.button(/^Choose a grid/).click();
  await explorer.field("Buses").fill("1500");
  await explorer.button("Generate").click();
  await expect(explorer.status).toContainText("1,500 buses");
  // With the page's short timers held up, the save that was put off never comes by itself.
  await page.evaluate(() => {
    const start = setTimeout;
    window.setTimeout = (run, delay, ...rest) => start(run, delay >= 100 ? 1e6 : delay, ...rest);
  });
  await explorer.menu("Meters", "None");
  await explorer.pick("Four buses");
  await explorer.button(/^Choose a grid/).click();
  await expect(savedWork(explorer)).toHaveCount(1);
  await savedWork(explorer).click();
  await expect(explorer.caption).toContainText("no meters yet");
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
