import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { flows, openStudy } from "../../../src/engine";
import { readFile } from "../../../src/formats/read-file";
import { fuzz } from "../../support/fuzz";
import { noShared, readShared } from "../../support/shared";

/** The fields come in the reverse of the order given, and a row that lacks one has null. */
function table(rows) {
  const fields = [...new Set(rows.flatMap(Object.keys))].reverse();
  return { fields, data: rows.map((row) => fields.map((field) => row[field] ?? null)) };
}
const BASE = {
  bus: [1, 2, 3, 4].map((ibus) => ({ ibus, name: `O'B, ${ibus}/`, baskv: 100, ide: ibus === 1 ? 3 : 1 })),
  load: [{ ibus: 2, pl: 10 }],
  generator: [{ ibus: 1, pg: 10 }],
  acline: [1, 2, 3].map((ibus) => ({ ibus, jbus: ibus + 1, xpu: 0.1 })),
};
const open = (text, name) => readFile(strToU8(text), name);
function read(tables, raw = {}) {
  const network = Object.entries({ ...BASE, ...tables }).map(([name, rows]) => [name, table(rows)]);
  return open(JSON.stringify({ network: { ...Object.fromEntries(network), ...raw } }), "small.rawx");
}
const zeroInjection = ({ grid }) => grid.buses.filter((bus) => bus.zeroInjection).map(({ id }) => id);

test("gives the grid of the same case in RAW", () => {
  const winding = (tab = 0) => `${",0".repeat(19)},${tab}`;
  const raw = open(
    `0,50,35\n\n\n0\n${BASE.bus.map(({ ibus, name, ide }) => `${ibus},"${name}",100,${ide}`).join("\n")}\n0
2,'1',1,1,1,10,0,2,0,3,0,1,1,0,4,0,1\n3,'1',0,1,1,5\n0\n4,'1',1,2\n0\n1,'1',10\n3,'1',7${",0".repeat(13)}\n0
1,2,'A',0,0.1,0,'Long',80${",0".repeat(11)},0.01,0,0.02,0,1\n1,2,'B',0,0.2,0,''${",0".repeat(17)}\n0 / BEGIN SWITCHING
2,3,'S',0.001,70${",0".repeat(11)},1,1,1,2,'Breaker'\n0
3,4,0,'T',2,2,1,0,0,2,'Two',1\n0.01,0.1,25\n105,0,3,60${winding(7)}\n98\n1,3,4,'U',1,1,1,0,0,2,'Three',3
0,0.1,50,0,0.2,50,0,0.25,50\n1.02,0,0,10\n1,0,2,20\n0.97,0,0,30\n0\n0\n0\n0\n7,0.9,1.2,0,1.1,0.9,0.1,0,0,0\n0
0 / BEGIN SUBSTATION\n5,'Quay',50,8\n1,'',3\n2,'',4\n0\n0\n0\n0\nQ`,
    "small.raw",
  );
  const rawx = read(
    {
      load: [
        { ibus: 2, pl: 10, ip: 2, yp: 3, dgenp: 4, dgenm: 1 },
        { ibus: 3, stat: 0, pl: 5 },
      ],
      fixshunt: [{ ibus: 4, gl: 2 }],
      generator: [...BASE.generator, { ibus: 3, pg: 7, status: 0 }],
      acline: [
        { ibus: 1, jbus: 2, ckt: "A", xpu: 0.1, name: "Long", rate1: 80, gi: 0.01, gj: 0.02 },
        { ibus: 1, jbus: 2, ckt: "B", xpu: 0.2, stat: 0 },
      ],
      sysswd: [{ ibus: 2, jbus: 3, ckt: "S", xpu: 0.001, rate1: 70, name: "Breaker" }],
      transformer: [
        {
          ibus: 3,
          jbus: 4,
          ckt: "T",
          cw: 2,
          cz: 2,
          name: "Two",
          r1_2: 0.01,
          x1_2: 0.1,
          sbase1_2: 25,
          windv1: 105,
          ang1: 3,
          wdg1rate1: 60,
          tab1: 7,
          windv2: 98,
        },
        {
          ibus: 1,
          jbus: 3,
          kbus: 4,
          ckt: "U",
          name: "Three",
          stat: 3,
          x1_2: 0.1,
          x2_3: 0.2,
          x3_1: 0.25,
          windv1: 1.02,
          ang2: 2,
          windv3: 0.97,
          wdg1rate1: 10,
          wdg2rate1: 20,
          wdg3rate1: 30,
        },
      ],
      impcor: [
        { itable: 7, tap: 0.9, refact: 1.2 },
        { itable: 7, tap: 1.1, refact: 0.9, imfact: 0.1 },
      ],
      sub: [{ isub: 5, name: "Quay", lati: 50, long: 8 }],
      subnode: [3, 4].map((ibus) => ({ isub: 5, ibus })),
    },
    { caseid: { fields: ["SBASE"], data: [50] } },
  );
  expect(raw.notices.join()).toMatch(/star bus.*Scaled.*1 substation/);
  expect(rawx).toEqual({ ...raw, format: "PSS/E RAWX" });
});

test.each([
  [{ swshunt: [{ ibus: 3 }], future: [] }, [3, 4], /^$/],
  [{ twotermdc: [{ ipr: 3, ipi: 4 }] }, [], /1 DC line/],
  [{ vscdc: [{ ibus1: 3, ibus2: 4 }] }, [], /1 DC line/],
  [{ ntermdc: [{ name: "M", nconv: 2 }], ntermdcconv: [2, 4].map((ib) => ({ name: "M", ib })) }, [3], /1 DC line/],
  [{ facts: [{ ibus: 3, jbus: 4 }] }, [], /1 FACTS/],
  [{ gne: [{ nterm: 2, bus1: 1, bus2: 3 }, { bus1: 2 }] }, [4], /2 GNE/],
  [{ indmach: [{ ibus: 4 }] }, [3], /1 induction/],
  [{ future: [{ ibus: 3 }] }, [], /"future".*no bus counts/],
])("what is left out is not zero-injection: %j", (tables, buses, notice) => {
  expect(zeroInjection(read(tables))).toEqual(buses);
  expect(read(tables).notices.join()).toMatch(notice);
});

test.each([
  [{ acline: [{ ibus: 1, jbus: 2 }] }, {}, "row 1 of the acline table: xpu is missing"],
  [{ load: [{ ibus: 0, pl: 1 }] }, {}, "row 1 of the load table: a load is at bus 0"],
  [{ twotermdc: [{ ipr: 3 }] }, {}, "ipi is missing"],
  [{ gne: [{ nterm: 2, bus1: 3 }] }, {}, "bus2 is missing"],
  [{ ntermdc: [{ name: "M", nconv: 2 }] }, {}, "lacks converters"],
  [{ caseid: [{ ic: 1 }] }, {}, "change case"],
  [{ bus: [] }, {}, "no buses"],
  [{}, { load: { fields: ["ibus"], data: [[2, 5]] } }, "at most 1 value"],
  [{}, { load: { fields: ["pl", "PL"], data: [] } }, "named twice"],
  [{}, { load: { data: [[2]] } }, '"fields" and "data"'],
])("refuses %j %j", (tables, raw, message) => expect(() => read(tables, raw)).toThrow(message));

test("gives a grid or a message when damaged", () => {
  const tables = {
    ...BASE,
    transformer: [{ ibus: 1, jbus: 2, kbus: 3, x1_2: 1, x2_3: 1, x3_1: 1 }],
    gne: [{ bus1: 2 }],
  };
  const network = Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, table(rows)]));
  const words = ["null", "[]", "{}", '"x"', "true"];
  expect(() => fuzz(strToU8(JSON.stringify({ network })), (bytes) => readFile(bytes, "x"), { words })).not.toThrow();
});

describe.skipIf(noShared)("public files", () => {
  test("case14.rawx has the flows of case14.raw", async () => {
    const [rawx, raw] = await Promise.all(
      ["rawx", "raw"].map((kind) => openStudy(readShared(`formats/case14.${kind}`))),
    );
    expect(await flows(rawx)).toEqual(await flows(raw));
  });
});
