import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analyze, InputError, openStudy, report, spots } from "../../src/engine";
import { analyze as answerOf } from "../../src/engine/analyze";
import { against, readSubject } from "../../src/engine/study";
import { toCsv, toJson } from "../../src/formats/report";
import { scenarioJson } from "../../src/formats/scenario/write";
import { defaultSites } from "../../src/grid/sites";
import { syntheticGrid } from "../../src/grid/synthetic";
import { open } from "../formats/tables/support";
import { numberIn, parseCsv, sharedGrid } from "../support/reference";
import { noShared, readShared, sharedPath } from "../support/shared";

const PATH = "from,to\n1,2\n2,3";
const TABLE = "type,bus,to_bus,site,site_cost\nflow,1,2,<b>West,2\nflow,2,1,East,3\nflow,3,2,East,3\npmu,3,,East,3";
const indices = ({ meters }) => meters.map(({ index }) => index);
const BY_SITES = { attacker: "sites" };

test("the attacker is a scenario's own unless one is named", async () => {
  const subject = against(readSubject("ieee14"), "sites");
  const study = await openStudy(scenarioJson(subject, "none"));
  const [own, named] = [await analyze(study), await analyze(study, { attacker: "meters" })];
  expect([own.meters[0].site, own.meters[0].index, "site" in named.meters[0]]).toEqual(["1", 3, false]);
  await expect(analyze(study, { attacker: "site" })).rejects.toThrow(/one of meters, sites/);
  await expect(analyze(study, { method: "edges-only" })).rejects.toThrow(InputError);
});

test("results have the site columns last, and give the same indices when read back", async () => {
  const { report } = await answerOf(against(readSubject("ieee14"), "sites"), { zeroInjection: true, harm: true });
  expect(toCsv(report)).toMatch(/^.*,status,zero_injection,reach_mw,redundancy,site,site_cost,site_protection_cost\n/);
  for (const meters of [toCsv(report), toJson({}, "meters", report), report.entries]) {
    const again = await analyze(await openStudy("ieee14", { meters }), BY_SITES);
    expect(indices(again)).toEqual(indices({ meters: report.entries }));
  }
});

test("breaking into a site does not lift the trust in its zero-injection bus", async () => {
  const meters = "type,bus,to_bus,site\nflow,7,8,A\nflow,7,4,A\nflow,7,9,A";
  const { meters: found } = await analyze(await openStudy("ieee14", { meters }), { ...BY_SITES, zeroInjection: true });
  expect(found.at(-1)).toMatchObject({ type: "injection", bus: 7, site: "A", status: "unattackable" });
});

test("spots and the report name the sites, as text", async () => {
  const study = await openStudy(PATH, { meters: TABLE });
  expect((await spots(study, BY_SITES)).spots.map(({ cost, sites }) => [cost, sites])).toEqual([
    [3, ["East"]],
    [5, ["<b>West", "East"]],
  ]);
  const html = await report(study, BY_SITES);
  expect(html).toMatch(/breaks into 2 substations, &\S+West and East/);
  expect(html).toContain("<dt>PMU</dt>");
  expect(await report(await openStudy("ieee14"))).toContain("Full metering:");
});

test("RAW gives its substations, which may share a name", () => {
  const raw = readFileSync(new URL("../formats/raw/samples/harbour35.raw", import.meta.url), "utf8");
  const sitesIn = (text) =>
    open(text)
      .grid.buses.slice(0, 2)
      .map(({ site }) => site);
  expect(sitesIn(raw)).toEqual(["NORTH", "SOUTH"]);
  expect(sitesIn(raw.replace("2,'SOUTH', 52", "2,'NORTH', 52"))).toEqual(["NORTH", "NORTH (2)"]);
});

test("in pandapower a transformer joins a site even at ratio 1, and a line does not even across voltages", () => {
  const table = (columns, data) => ({
    _class: "DataFrame",
    _object: { columns: columns.split(" "), index: [...data.keys()], data },
  });
  const net = {
    bus: table("vn_kv substation", [
      [110, "North"],
      [110, null],
      [20, null],
    ]),
    trafo: table("hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent", [[0, 1, 40, 110, 110, 10]]),
    line: table("from_bus to_bus x_ohm_per_km length_km", [[1, 2, 0.4, 1]]),
  };
  const { of, name } = defaultSites(open(JSON.stringify({ _class: "pandapowerNet", _object: net })).grid);
  expect(Array.from(of, (site) => name[site])).toEqual(["North", "North", "2"]);
});

test("a synthetic grid's transformers make its sites", () => {
  const { grid } = syntheticGrid(300, 1);
  const { of, name } = defaultSites(grid);
  const transformers = grid.lines.filter(({ from, to }) => grid.buses[from].kv !== grid.buses[to].kv);
  expect(transformers.every(({ from, to }) => of[from] === of[to])).toBe(true);
  expect([transformers.length > 0, name.length]).toEqual([true, 300 - transformers.length]);
});

describe.skipIf(noShared)("the public grids", () => {
  test.each(Object.entries({ "14_ieee": 11, "118_ieee": 107, "300_ieee": 171, "2383wp_k": 2215 }))(
    "case%s has %i sites",
    (name, count) => expect(defaultSites(sharedGrid(`cases/pglib_opf_case${name}.m`)).name).toHaveLength(count),
  );

  const tablesIn = (folder) =>
    noShared ? [] : readdirSync(sharedPath(`reference/${folder}`)).map((file) => [folder, file]);
  test.each(["sites", "pmus"].flatMap(tablesIn))("reference/%s/%s", { timeout: 120_000 }, async (folder, file) => {
    const table = readShared(`reference/${folder}/${file}`);
    const study = await openStudy(readShared(`cases/${file.split(".")[0]}.m`), { meters: table });
    const { meters } = await analyze(study, folder === "sites" ? BY_SITES : {});
    const expected = parseCsv(table).map(({ type, exact }) => [type, numberIn(exact), numberIn(exact)]);
    expect(meters.map(({ type, index, lowerBound }) => [type, index, lowerBound])).toEqual(expected);
  });

  test("pandapower's measured angles are angle meters, with no current channels", async () => {
    const { meters } = await analyze(await openStudy(readShared("faults/pmu_angle_measurements.json")));
    expect(meters.map(({ type }) => type)).toContain("angle");
    expect(meters.map(({ type }) => type)).not.toContain("pmu");
    expect(meters.find(({ bus, toBus }) => bus === 3 && toBus === 4).index).toBe(2);
  });
});
