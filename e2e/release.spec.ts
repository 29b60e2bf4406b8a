// What release 0.1.0 stored must open, and what it printed must be reproduced.
import { mkdirSync, writeFileSync } from "node:fs";
import { argumentsOf, COMMANDS, releasePath } from "../tests/release/commands";
import { departures, fileDepartures, released, rowsOf, scenarioDepartures } from "../tests/release/compare";
import { noShared } from "../tests/support/shared";
import { blindspot, expect, Explorer, test } from "./support";

function printed(...args) {
  const { status, stdout, stderr } = blindspot(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

const numberOf = (cell) => (cell === "inf" || cell === null ? Infinity : Number(cell));
const nameOf = (row) => `${row.type} ${row.bus} ${row.to_bus ?? row.toBus ?? ""}`;
const sum = (values) => values.reduce((total, value) => total + Number(value), 0);
const METERS = rowsOf(released("inputs/meters.csv"));
const LINES = rowsOf(released("command/flows-vale.csv"));

/** Attacks may tie, so each is tried on the grid: it must change its meter, and cost its index. */
function checkAttacks(rows) {
  for (const [at, { index, angles }] of rows.entries()) {
    if (numberOf(index) === Infinity) continue;
    const shift = typeof angles === "string" ? Object.fromEntries(angles.split(" ").map((a) => a.split(":"))) : angles;
    const outOf = (bus, { from_bus, to_bus, susceptance_pu }) =>
      ((from_bus === bus) - (to_bus === bus)) * susceptance_pu * ((shift[from_bus] ?? 0) - (shift[to_bus] ?? 0));
    const changed = METERS.filter(({ bus, to_bus }) => {
      const lines = LINES.filter((line) => !to_bus || [line.from_bus, line.to_bus].includes(to_bus));
      return Math.abs(sum(lines.map((line) => outOf(bus, line)))) > 1e-6;
    });
    expect(changed).toContain(METERS[at]);
    expect(changed.filter((meter) => meter.protected === "yes")).toEqual([]);
    expect(sum(changed.map(({ cost }) => cost))).toBe(Number(index));
  }
}

/** Plans may tie, so each is priced and then analysed. */
function checkPlan(name, csv, json, folder) {
  const then = JSON.parse(released(`command/${name}.json`));
  const added = (rows) =>
    METERS.filter((old, at) => old.protected === "no" && ["yes", true].includes(rows[at].protected));
  const price = (rows) => sum(added(rows).map((meter) => meter.protection_cost));
  expect([price(rowsOf(csv)), price(json.meters)]).toEqual([then.cost, then.cost]);
  expect(json.protect.map(nameOf).sort()).toEqual(added(json.meters).map(nameOf).sort());

  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/plan.csv`, csv);
  const options = COMMANDS[name].includes("--zero-injection") ? ["--zero-injection"] : [];
  const meters = ["--meters", `${folder}/plan.csv`, ...options];
  const after = rowsOf(printed("analyze", releasePath("inputs/vale.m"), ...meters, "--format", "csv"));
  const goals = (COMMANDS[name].includes("--goal") ? rowsOf(released("inputs/goal.csv")) : METERS).map(nameOf);
  const indices = after.filter((row) => goals.includes(nameOf(row))).map(({ index }) => numberOf(index));
  expect(indices).toHaveLength(goals.length);
  expect(Math.min(...indices)).toBeGreaterThanOrEqual(numberOf(then.level));
}

for (const [name, command] of Object.entries(COMMANDS)) {
  test(`the release's output: ${command}`, () => {
    const [csv, json] = ["csv", "json"].map((format) => printed(...argumentsOf(command), "--format", format));
    const isPlan = command.startsWith("protect");
    const free = isPlan ? ["protect", "protected"] : ["angles"];
    expect(fileDepartures(csv, `command/${name}.csv`, free)).toEqual([]);
    expect(fileDepartures(json, `command/${name}.json`, free)).toEqual([]);
    if (isPlan) checkPlan(name, csv, JSON.parse(json), test.info().outputDir);
    if (command.includes("--attacks")) [rowsOf(csv), JSON.parse(json).meters].forEach(checkAttacks);
  });
}

test("the release's exports read back as meter tables", () => {
  const read = (grid, table) =>
    rowsOf(printed(...argumentsOf(`analyze page/${grid}.scenario.json --meters page/${table}.csv --format csv`)));
  const indices = (rows) => Object.fromEntries(rows.map((row) => [nameOf(row), row.index]));
  for (const name of ["drawn", "trusted"]) {
    const then = indices(rowsOf(released(`page/${name}.results.csv`)));
    for (const table of ["meters", "results"]) expect(indices(read(name, `${name}.${table}`))).toEqual(then);
  }
});

// The release put meters at star points, which was wrong. So its indices are not kept here, but every real meter is.
const realMeters = (csv) =>
  rowsOf(csv)
    .filter(({ bus }) => bus !== "11")
    .map(nameOf);
const QUAY_METERS = realMeters(released("page/quay.meters.csv"));

test("the release's files for a three-winding transformer open", () => {
  const tables = ["meters", "results"].map((table) => `inputs/quay.raw --meters page/quay.${table}.csv`);
  for (const files of ["page/quay.scenario.json", ...tables])
    expect(realMeters(printed(...argumentsOf(`analyze ${files} --format csv`)))).toEqual(QUAY_METERS);
});

const SIZES = { quay: /[56] buses/, trusted: "8 buses", drawn: "9 buses" };

async function expectOpen(explorer, name) {
  await expect(explorer.status).toContainText(SIZES[name]);
  await explorer.settled();
  const meters = await explorer.exported("Meter table");
  if (name === "quay") return expect(realMeters(meters)).toEqual(QUAY_METERS);
  expect(fileDepartures(meters, `page/${name}.meters.csv`)).toEqual([]);
  expect(scenarioDepartures(await explorer.exported("Save scenario"), `page/${name}.scenario.json`)).toEqual([]);
  for (const format of ["CSV", "JSON"]) {
    const results = await explorer.exported(`Results as ${format}`);
    expect(fileDepartures(results, `page/${name}.results.${format.toLowerCase()}`)).toEqual([]);
  }
}

test("the release's scenario files open, and export the same", async ({ explorer }) => {
  for (const name of Object.keys(SIZES)) {
    await explorer.openFiles(releasePath(`page/${name}.scenario.json`));
    await expectOpen(explorer, name);
  }
});

test("the release's links open", async ({ explorer, page, served }) => {
  for (const name of Object.keys(SIZES)) {
    await page.goto(served + released(`page/${name}.link`));
    await expectOpen(explorer, name);
  }
});

test("the release's link to a library case opens", async ({ explorer, page, served }) => {
  test.skip(noShared, "needs ../shared");
  await page.goto(served + released("page/library.link"));
  await expect(explorer.status).toContainText("30 buses");
  await explorer.settled();
  const rows = rowsOf(await explorer.exported("Meter table"));
  expect(rows.map(nameOf)).not.toContain("injection 11 ");
  expect(rows).toHaveLength(111);
  const edits = [
    { type: "flow", bus: "11", to_bus: "9", cost: "1", protected: "yes" },
    { type: "injection", bus: "9", cost: "0.25", protected: "no" },
  ];
  expect(
    departures(
      rows.filter((row) => row.cost !== "1" || row.protected !== "no"),
      edits,
    ),
  ).toEqual([]);
});

/** Runs in the page. The dump spells out the two values that JSON lacks. */
async function fillStorage(text) {
  const spelled = new Map([
    ["(Infinity)", Infinity],
    ["(undefined)", undefined],
  ]);
  const dump = JSON.parse(text, (_, value) => (spelled.has(value) ? spelled.get(value) : value));
  Object.assign(localStorage, dump.localStorage);
  Object.assign(sessionStorage, dump.sessionStorage);
  const { version, stores } = dump.indexedDB["blindspot-work"];
  const request = indexedDB.open("blindspot-work", version);
  request.onupgradeneeded = () => {
    for (const [name, entries] of Object.entries(stores)) {
      const store = request.result.createObjectStore(name);
      for (const [key, value] of Object.entries(entries)) store.put(value, key);
    }
  };
  await new Promise((done) => (request.onsuccess = done));
  request.result.close();
}

test("what the release left in the browser opens, and can be worked on", async ({ page, served }) => {
  await page.route(`${served}empty`, (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(`${served}empty`);
  await page.evaluate(fillStorage, released("page/storage.json"));
  await page.goto(served);
  const explorer = new Explorer(page);
  await expectOpen(explorer, "drawn");
  await expect(explorer.button("Use the light theme")).toBeVisible();

  // This rewrites only the work, and leaves the release's grid beside it.
  await explorer.menu("Meters", "Flows only");
  await expect(explorer.status).toContainText("22 of 22");
  await page.reload();
  await expect(explorer.status).toContainText("22 of 22");

  for (const [saved, name] of [
    ["vale", "trusted"],
    ["quay", "quay"],
  ]) {
    await explorer.button(/^Choose a grid/).click();
    await explorer.button(`Resume ${saved}`).click();
    await expectOpen(explorer, name);
  }
});
