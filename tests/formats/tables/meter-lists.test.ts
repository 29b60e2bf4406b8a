import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { analyze, openStudy, protect, report } from "../../../src/engine";
import { toCsv } from "../../../src/formats/report";
import { parseScenario, restoreScenario } from "../../../src/formats/scenario/read";
import { scenarioJson } from "../../../src/formats/scenario/write";
import { previewOf, tableByChoice } from "../../../src/formats/tables/meter-columns";
import { readMeterTable } from "../../../src/formats/tables/meter-table";
import { wholeTable } from "../../../src/formats/whole-table";
import { buildGrid } from "../../../src/grid/build";
import { removeBus, reshaped } from "../../../src/grid/reshape";
import { scenarioOf } from "../../../src/grid/scenario";
import { noShared, readShared } from "../../support/shared";
import { costsOf, metersIn, open, ring, workbookOf } from "./support";

const records = {
  name: "sample",
  buses: [
    { id: 11, kv: 110, name: "Mill", uid: "aa-1" },
    { id: 12, kv: 220, name: "Ford" },
    { id: 13, kv: 20, name: "Ford" },
    { id: 14, star: true, zeroInjection: true },
  ],
  branches: [
    { from: 11, to: 13, name: "Old", inService: false },
    { from: 11, to: 12, name: "Twin", uid: "bb-2" },
    { from: 11, to: 12, name: "Twin" },
    ...[12, 11, 13].map((from) => ({ from, to: 14, name: "T1", uid: "cc-3" })),
    { from: 13, to: 12, name: "Last" },
  ],
};
const { grid } = buildGrid(records);
const read = (text, on = grid) => costsOf(metersIn(text, on), on).replaceAll(": 1", "");
const saved = (scenario) => restoreScenario(parseScenario(JSON.parse(scenarioJson(scenario, "none")))).scenario;
const scenarioWith = (metering?) => scenarioOf(grid, new Float64Array(8), metering);

describe("flow meters by branch", () => {
  test.each([
    ["2,from", "11→12 (circuit 1)"],
    ["3,to", "12→11 (circuit 2)"],
    ["5,1", "13→12"],
    ["last,2", "12→13"],
    ["Last,hv", "12→13"],
    ["Last,LV side", "13→12"],
    ["Last,12", "12→13"],
    ["#_BB-2,urn:uuid:aa-1", "11→12 (circuit 1)"],
    ["T1,mv", "11→14"],
    ["_cc-3,3", "13→14"],
    ["4,Mill", "11→14"],
  ])("%s is %s, in a saved scenario too", (row, meter) => {
    for (const on of [grid, saved(scenarioWith()).grid]) {
      expect(read(`type,branch,side\nflow,${row}`, on)).toBe(`flow ${meter}`);
      expect(read(`Line,Side\n${row}`, on)).toBe(`flow ${meter}`);
    }
  });

  test.each([
    ["Twin,from", /could be 11–12 circuit 1 \(bb-2\) and 11–12 circuit 2 \(branch 3\)/],
    ["Last,Ford", /several buses.*12 and 13/],
    ["1,from", /out of service/],
    ["0,from", /from 1/],
    ["2,", /needs a side/],
    ["2,13", /one of its buses 11 and 12/],
    ["2,mv", /does not tell/],
    ["T1,to", /one of its buses 12, 11 and 13/],
  ])("%s is refused", (row, message) => expect(() => read(`type,branch,side\nflow,${row}`)).toThrow(message));

  test("hv needs voltages, and a number needs rows", () => {
    expect(() => read("type,branch,side\nflow,1,hv", ring)).toThrow(/does not tell/);
    const unnumbered = saved({ ...scenarioWith(), grid: buildGrid({ ...records, inRows: false }).grid }).grid;
    expect(() => read("type,branch,side\nflow,2,to", unnumbered)).toThrow(/no row numbers/);
  });

  test("a bus is a side, and a branch chooses among parallel lines", () => {
    expect(read("meter,quantity,branch,bus\nM1,P,T1,13\nM2,Q,T1,12\nM3,P,,_aa-1")).toBe("flow 13→14, injection 11");
    expect(read("type,bus,to_bus,line\nflow,12,11,3\nflow,13,12,my own")).toBe("flow 12→11 (circuit 2), flow 13→12");
    expect(() => read("type,branch,bus,side\nflow,2,11,to")).toThrow(/two different ends/);
  });
});

describe("a row that could put a meter in the wrong place", () => {
  test.each([
    ["type,branch,reversed\nflow,Last,1", /expected from or to/],
    ["type,branch,is_from\nflow,Last,T", /expected from or to/],
    ["type,bus,to_bus,is_from\nflow,13,12,T", /expected from or to/],
    ["type,branch,bus,side\nflow,Last,12,remote", /does not tell/],
    ["type,branch,circuit,side\nflow,Last,2,from", /no circuit "2"/],
    ["type,branch,branch_name,side\nflow,2,Last,from", /different branches/],
    ["branch,side,tag\nLast,from,L1.MW\nLast,to,L1.MVAR", /suggests reactive/],
    ["branch,side,q_mvar\nLast,from,3.5", /suggests reactive/],
    ["type,bus,to_bus,tag\nflow,13,12,L1.P\nflow,13,12,L1.I", /not of active power/],
    ["type,bus,to_bus,tag\nflow,13,12,P12\nflow,13,12,Q12", /not of active power/],
  ])("%j is refused", (table, message) => expect(() => read(table)).toThrow(message));

  test("numbers under a header that says bus are buses", () => {
    const on = open("from,to\n2,1\n2,3").grid;
    expect(read("type,branch,terminal_bus\nflow,1,1\nflow,2,2", on)).toBe("flow 1→2, flow 2→3");
  });

  test("no winding takes the place of one to an isolated bus", () => {
    const buses = records.buses.map((bus) => ({ ...bus, isolated: bus.id === 12 }));
    const on = buildGrid({ ...records, buses }).grid;
    for (const side of ["hv", "1"])
      expect(() => read(`type,branch,side\nflow,T1,${side}`, on)).toThrow(/does not tell/);
    expect(read("type,branch,side\nflow,T1,13", on)).toBe("flow 13→14");
  });

  const rawx = (more) => {
    const bus = { fields: ["ibus"], data: [[1], [2], [3], [4]] };
    return open(JSON.stringify({ network: { bus, ...more } })).grid;
  };

  test.each([0, 1])("PSS/E's rows count a three-winding transformer of status %i once, where it stands", (stat) => {
    const on = rawx({
      acline: { fields: ["ibus", "jbus", "xpu"], data: [[1, 2, 0.1]] },
      transformer: {
        fields: ["ibus", "jbus", "kbus", "stat", "x1_2", "x2_3", "x3_1"],
        data: [
          [1, 2, 3, stat, 0.1, 0.1, 0.1],
          [3, 4, 0, 1, 0.1],
          [2, 3, 4, 1, 0.1, 0.1, 0.1],
        ],
      },
    });
    expect(read("type,branch,side\nflow,3,from", on)).toBe("flow 3→4");
    expect(read("type,branch,side\nflow,4,winding 1", on)).toBe("flow 2→12");
  });

  test("RAWX loads under unknown fields are not read as none", () =>
    expect(() => rawx({ load: { fields: ["ibus", "p"], data: [[1, 5]] } })).toThrow(/"pl"/));
});

describe("names and tags", () => {
  const table = "type,bus,to_bus,name,tag\nflow,13,12,=Main,A-1\nflow,13,12,<b>Check,A-2\ninjection,11,,,№ 7";
  const { metering } = metersIn(table, grid);
  const labels = [
    { name: "=Main; <b>Check", tag: "A-1; A-2" },
    { name: "", tag: "№ 7" },
  ];

  test("survive export, as text and in the last columns", () => {
    const csv = toCsv(wholeTable(grid, metering).report);
    expect(csv).toContain("protected,name,tag\nflow,13,12,1,2,no,'=Main; <b>Check,A-1; A-2\n");
    expect(metersIn(csv, grid).metering).toEqual(metering);
  });

  test("are not taken for a side or a quantity", () => {
    expect(read("type,bus,to_bus,name,tag\nflow,13,12,to,P\ninjection,11,,,")).toBe("flow 13→12, injection 11");
  });

  test("do not make reactive power a second instrument", () => {
    const rows = (type) => `type,bus,to_bus,tag\n${type},13,12,L1.P\n${type},13,12,L1.Q`;
    expect(() => read(rows("flow"))).toThrow(/not of active power/);
    expect(read(rows("Pflow"))).toBe("flow 13→12: 2");
  });

  test.skipIf(noShared)("of CGMES measurements survive export", { timeout: 60_000 }, () => {
    const { grid, metering } = open(readShared("formats/cgmes_simbench_hvmv.zip"));
    expect(metering.labels.size).toBeGreaterThan(0);
    expect(metersIn(toCsv(wholeTable(grid, metering).report), grid).metering.labels).toEqual(metering.labels);
  });

  test.skipIf(noShared)("come from pandapower's measurements", () => {
    const net = JSON.parse(new TextDecoder().decode(readShared("faults/duplicate_measurements.json")));
    const { measurement } = net._object;
    const frame = JSON.parse(measurement._object);
    frame.data.forEach((row, at) => (row[frame.columns.indexOf("name")] = `M${at}`));
    measurement._object = JSON.stringify(frame);
    const names = Array.from(open(JSON.stringify(net)).metering.labels.values(), ({ name }) => name);
    expect(names).toEqual(["M0", "M1", "M2; M3; M4"]);
  });

  test("follow their meters through edits, switching and saving", () => {
    const edit = (scenario, change) => saved(reshaped(scenario, change).scenario);
    const out = edit(scenarioWith(metering), (draft) => (draft.lines[5].open = true));
    const back = edit(out, (draft) => (draft.lines[5].open = false));
    expect([...back.metering.labels.values()]).toEqual(labels);
    expect([...edit(back, (draft) => removeBus(draft, 0)).metering.labels.values()]).toEqual([labels[0]]);
  });

  test("show in results, plans and reports", async () => {
    const study = await openStudy("from,to\n12,13", { meters: "type,bus,to_bus,name\nflow,13,12,<b>Main" });
    expect((await analyze(study)).meters[0].name).toBe("<b>Main");
    expect((await protect(study, { threshold: 2 })).protect[0].name).toBe("<b>Main");
    expect(await report(study)).toMatch(/\(&(lt|#60);b&(gt|#62);Main\)/);
  });
});

describe("rows that match nothing", () => {
  const strays = Array.from({ length: 9 }, (_, at) => `injection,${90 + at},`).join("\n");
  const meters = `type,bus,to_bus\nflow,1,2\nflow,1,14\n${strays}`;

  test("are all listed, and left out only by choice", async () => {
    await expect(openStudy("ieee14", { meters })).rejects.toThrow(
      /10 rows match no[^]*row 3:[^]*row 12:[^]*skipUnmatched/,
    );
    const study = await openStudy("ieee14", { meters, skipUnmatched: true });
    expect(study.notices[0]).toMatch(/10 rows that match no bus or line: row 3, .* row 12/);
    expect((await analyze(study)).meters).toHaveLength(1);
  });

  test("the choice waives no other fault, nor a table for another grid", async () => {
    const skipping = (meters) => openStudy("ieee14", { meters, skipUnmatched: true });
    await expect(skipping(`${meters}\nflow,1,2`)).rejects.toThrow(/already listed/);
    await expect(skipping(`type,bus,to_bus\n${strays}`)).rejects.toThrow(/no bus "98"/);
  });

  test("in a workbook with its own grid too", async () => {
    const book = workbookOf({ Lines: "from,to\n1,2", Meters: "type,bus\ninjection,1\ninjection,9" });
    await expect(openStudy(book)).rejects.toThrow(/1 row matches no/);
    expect((await analyze(await openStudy(book, { skipUnmatched: true }))).meters).toHaveLength(1);
  });
});

describe("headers that are not recognised", () => {
  const text = "Messliste\nPunkt;Art;Ort;Gegenort;cost\nM1;P;11;12;5\nM2;Q;11;12;5\nM3;P;13;;5";
  const roles = ["name", "type", "bus", "to_bus", ""];

  test("get the list of those that are", () =>
    expect(openStudy("ieee14", { meters: text })).rejects.toThrow(/to_bus: tobus, /));

  test.each([strToU8(text), workbookOf({ A: text.replaceAll(";", ",") })])("are read by the user's word", (bytes) => {
    expect(previewOf(bytes)).toMatchObject({ hasHeader: true, roles: ["", "", "", "", "cost"] });
    const list = readMeterTable(tableByChoice(bytes, { roles, hasHeader: true }), ring);
    expect(costsOf(list)).toBe("flow 11→12: 1, injection 13: 1");
  });

  test("without a header, the first row counts", () => {
    const bytes = strToU8("M1,P,11,12\nM2,P,12,13");
    expect(previewOf(bytes).hasHeader).toBe(false);
    const list = readMeterTable(tableByChoice(bytes, { roles: roles.slice(0, 4), hasHeader: false }), ring);
    expect(costsOf(list)).toBe("flow 11→12: 1, flow 12→13: 1");
  });

  test("prose is no table", () => expect(previewOf(strToU8("Dear all,\nhere is the list\nof meters"))).toBeUndefined());
});

test.skipIf(noShared).each([
  ["meters_p_q_v_mixed.csv", "1→2: 1, 2→3: 1, 3→4: 2, 4→null: 2", /Left out 3 measurements/],
  ["meters_by_branch.csv", "1→2: 1, 2→3: 1, 3→4: 2, 4→3: 2", /^/],
])("%s", async (table, right, notice) => {
  const study = await openStudy(readShared("faults/ring4.m"), { meters: readShared(`faults/${table}`) });
  const { meters } = await analyze(study);
  expect(meters.map(({ bus, toBus, index }) => `${bus}→${toBus}: ${index}`).join(", ")).toBe(right);
  expect(study.notices.join(" ")).toMatch(notice);
});
