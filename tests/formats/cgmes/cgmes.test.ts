import { gzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { flows, openStudy } from "../../../src/engine";
import { readFile, readModel } from "../../../src/formats/read-file";
import { analog, CHAIN, file, idle, meters, node, read, said, transformer, wired, xmlOf } from "./models";

test("lines, power, names and substations are read", async () => {
  const { grid } = read(...CHAIN);
  expect(grid.buses).toMatchObject([
    { id: 1, name: "Bus A", uid: "A", kv: 100, site: "Nørre & Co", generation: 30, reference: true },
    { id: 2, zeroInjection: true },
    { id: 3, load: 30 },
  ]);
  expect(grid.lines).toMatchObject([{ x: 0.1, name: "The ab", internal: false }, { x: 0.2 }]);
  const study = await openStudy([xmlOf(CHAIN.slice(0, 9)), xmlOf(CHAIN.slice(9))]);
  expect((await flows(study)).flows.map(({ flowMw }) => flowMw)).toEqual([30, 30]);
});

test("closed switches join nodes, a retained one is a line, and an open one is neither", () => {
  const bay = (values) =>
    read(
      ...CHAIN,
      node("D"),
      node("E"),
      ...wired("Breaker", "cd", ["C", "D"], values),
      ...wired("ACLineSegment", "de", ["D", "E"], { x: 5 }),
    );
  const shape = ({ grid }) => [grid.buses.length, grid.lines.length];
  expect(shape(bay({ open: false, normalOpen: true }))).toEqual([4, 3]);
  expect(shape(bay({ open: false, retained: true }))).toEqual([5, 4]);
  expect(shape(bay({ normalOpen: true }))).toEqual([5, 3]);
  expect(shape(bay({ open: false, inService: false }))).toEqual([5, 3]);
});

describe("transformers", () => {
  const two = (...more) =>
    read(
      ...CHAIN,
      node("D", "low"),
      ...transformer("t", [
        { at: "C", ratedU: 110, x: 12.1 },
        { at: "D", ratedU: 20, x: 0 },
      ]),
      ...more,
    ).grid.lines.at(-1);
  const changer = (type, end, values) => [
    type,
    "tap",
    { TransformerEnd: `#t.end${end}`, neutralStep: 0, lowStep: -4, highStep: 4, step: 4, ...values },
  ];
  const near = (values) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 4)]));

  test.each([
    ["no tap changer", [], { x: 0.1, tap: 1.1, shift: 0 }],
    ["a ratio at the first end", [changer("RatioTapChanger", 1, { stepVoltageIncrement: 2.5 })], { x: 0.1, tap: 1.21 }],
    ["a ratio at the second end", [changer("RatioTapChanger", 2, { stepVoltageIncrement: 2.5 })], { x: 0.121, tap: 1 }],
    [
      "a solved step",
      [
        changer("RatioTapChanger", 1, { stepVoltageIncrement: 2.5 }),
        ["SvTapStep", "sv", { TapChanger: "#tap", position: 0 }],
      ],
      { tap: 1.1 },
    ],
    [
      "a linear shift",
      [changer("PhaseTapChangerLinear", 2, { stepPhaseShiftIncrement: 2, xMin: 0.4, xMax: 0.8 })],
      { x: 0.2, shift: -8 },
    ],
    [
      "a shift whose reactances are referred to the other end",
      [changer("PhaseTapChangerLinear", 2, { stepPhaseShiftIncrement: 2, xMin: 12.1, xMax: 24.2 })],
      { x: 0.2 },
    ],
    [
      "a shift with no least reactance",
      [changer("PhaseTapChangerLinear", 2, { stepPhaseShiftIncrement: 2, xMax: 24.2 })],
      { x: 0.2 },
    ],
    [
      "a symmetrical shift",
      [changer("PhaseTapChangerSymmetrical", 1, { voltageStepIncrement: 50 })],
      { tap: 1.1, shift: 90 },
    ],
    [
      "an asymmetrical shift",
      [changer("PhaseTapChangerAsymmetrical", 1, { voltageStepIncrement: 25, windingConnectionAngle: 90 })],
      { tap: 1.1 * Math.SQRT2, shift: 45 },
    ],
    [
      "a table",
      [
        changer("PhaseTapChangerTabular", 1, { PhaseTapChangerTable: "#table" }),
        ["PhaseTapChangerTablePoint", "point", { PhaseTapChangerTable: "#table", step: 4, angle: 3, x: 50 }],
      ],
      { x: 0.15, shift: 3 },
    ],
  ])("%s", (_, more, expected) => expect(two(...more)).toMatchObject(near(expected)));

  test("three windings meet in a star point", () => {
    const windings = [
      { at: "C", ratedU: 100, x: 10 },
      { at: "D", ratedU: 20, x: 0.8 },
      { at: "E", ratedU: 20, x: 1.2 },
    ];
    const found = read(...CHAIN, node("D", "low"), node("E", "low"), ...transformer("t", windings), analog("m", "t.2"));
    expect(found.grid.buses.at(-1)).toMatchObject({ id: 6, star: true });
    expect(found.grid.lines.slice(2).map(({ x }) => x)).toEqual([0.1, 0.2, 0.3]);
    expect(meters(found)).toEqual(["flow 4→6 at 1"]);
  });
});

test("the rating is the least permanent limit", () => {
  const limit = (type, id, value, kind) => [
    type,
    id,
    { OperationalLimitSet: "#set", value, OperationalLimitType: `#${kind}` },
  ];
  const kinds = ["patl", "tatl"].map((kind) => ["OperationalLimitType", kind, { kind: `#LimitKind.${kind}` }]);
  const limits = [
    limit("CurrentLimit", "a", 1000, "patl"),
    limit("ActivePowerLimit", "b", 500, "patl"),
    limit("ActivePowerLimit", "c", 9, "tatl"),
  ];
  const { grid } = read(...CHAIN, ["OperationalLimitSet", "set", { Terminal: "#ab.2" }], ...kinds, ...limits);
  expect(grid.lines.map(({ rating }) => Math.round(rating))).toEqual([173, 0]);
});

test.each([
  ["an idle load", wired("EnergyConsumer", "idle", ["B"], { p: 0 }), ""],
  ["a converter", wired("VsConverter", "link", ["B"]), "DC network"],
  ["a lossy shunt", wired("LinearShuntCompensator", "shunt", ["B"], { gPerSection: 1e-4, sections: 1 }), ""],
  ["unknown equipment", wired("FrequencyConverter", "odd", ["B"]), "1 FrequencyConverter"],
  ["a clamp on its line", wired("Clamp", "clamp", ["elsewhere"], { ACLineSegment: "#ab" }), "1 Clamp"],
  ["a line to nowhere", wired("ACLineSegment", "loose", ["B"], { x: 1 }), "an end on no bus"],
  ["a terminal of missing equipment", [["Terminal", "stray", { ConnectivityNode: "#B" }]], "equipment profile (EQ)"],
  ["a boundary point", [["BoundaryPoint", "border", { ConnectivityNode: "#B" }]], ""],
])("a bus with %s is not zero-injection", (_, more, notice) => {
  const found = read(...CHAIN, ...more);
  expect(idle(found)).toEqual([]);
  expect(said(found)).toContain(notice);
});

test("nor is an undescribed node, or any bus of a model without loads", () => {
  const cut = read(...CHAIN.filter(([, id]) => id !== "B"));
  expect([idle(cut), said(cut)]).toEqual([[], expect.stringContaining("boundary set")]);
  expect(idle(read(...CHAIN.slice(0, -2)))).toEqual([]);
});

describe("measurements", () => {
  test("of power and angle are meters, and several at a place add up", () => {
    const more = [
      analog("a", "ab.2"),
      analog("b", "ab.2"),
      analog("c", "load.1"),
      analog("d", "bc.1", "Angle"),
      analog("e", "bc.1", "ThreePhaseReactivePower"),
    ];
    const found = read(...CHAIN, ...more);
    expect(meters(found)).toEqual(["flow 2→1 at 2", "injection 3 at 1", "angle 2 at 1"]);
    expect(said(found)).toContain("Left out 1 measurement other than active power");
  });

  test("of a part of an injection are none", () => {
    const partly = [
      ...CHAIN,
      ...wired("EnergyConsumer", "second", ["C"]),
      analog("a", "load.1"),
      analog("b", "load.1"),
    ];
    expect([meters(read(...partly)), said(read(...partly))]).toEqual([
      [],
      expect.stringContaining("Left out 2 measurements of neither"),
    ]);
    expect(meters(read(...partly, analog("c", "second.1")))).toEqual(["injection 3 at 1"]);
    expect(meters(read(...CHAIN, ...wired("Mystery", "odd", ["C"]), analog("a", "load.1")))).toEqual([]);
  });

  test("at a bay's breaker belong to the one line behind it", () => {
    const bay = [
      ...CHAIN,
      node("D"),
      node("E"),
      ...wired("Breaker", "cd", ["C", "D"]),
      ...wired("ACLineSegment", "de", ["D", "E"], { x: 5 }),
      analog("a", "cd.1"),
    ];
    expect(meters(read(...bay))).toEqual(["flow 3→4 at 1"]);
    expect(meters(read(...bay, ...wired("EnergyConsumer", "tee", ["D"])))).toEqual([]);
  });
});

describe("files", () => {
  const text = xmlOf(CHAIN);
  const [first, second] = [xmlOf(CHAIN.slice(0, 9)), xmlOf(CHAIN.slice(9))].map((part) => Buffer.from(part));
  const zipped = (depth) =>
    depth === 0 ? Buffer.from(text) : zipSync({ [depth === 1 ? "a.xml" : "a.zip"]: zipped(depth - 1) });

  test.each([
    ["UTF-16", Buffer.from(`\uFEFF${text.replace("UTF-8", "UTF-16")}`, "utf16le")],
    ["Latin-1", Buffer.from(text.replace("UTF-8", "ISO-8859-1"), "latin1")],
    ["Windows line ends and a mark", `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["other prefixes", text.replace(/cim(?=[:=])/g, "c16").replace(/(?<=[ </:])rdf(?=[:=])/g, "r")],
    ["URNs", text.replaceAll('ID="_', 'about="urn:uuid:').replaceAll('"#_', '"urn:uuid:')],
    ["another order", xmlOf(CHAIN.toReversed())],
    ["gzip", gzipSync(Buffer.from(text))],
    ["zips in a zip", zipSync({ "b.zip": zipSync({ "2.xml": second }), "a/1.XML": first, "__MACOSX/._1.xml": first })],
    ["zips four deep", zipped(4)],
  ])("%s give the same grid", (_, content) => {
    expect(readFile(file("", content).bytes, "own.xml").grid).toEqual(read(...CHAIN).grid);
  });

  test.each([
    ["zips five deep", [zipped(5)], "nested more than 4 deep"],
    ["entities", [text.replace("<rdf:RDF", '<!DOCTYPE r [<!ENTITY a SYSTEM "other.xml">]><rdf:RDF')], "never expands"],
    ["an empty file", [""], "there is no CGMES in"],
    ["a cut file", [text.slice(0, -400)], "0.xml: the XML is cut off"],
    ["a wrong tag", [text.replace("</cim:Substation>", "</cim:Other>")], "0.xml, line 5: the XML is damaged"],
    ["a word for a number", [text.replace("x>10<", "x>ten<")], /ACLineSegment .The ab.: x is .ten./],
    ["no equipment", [xmlOf([["Terminal", "t", { connected: true }]], "about")], "equipment profile (EQ) is missing"],
    ["no topology", [text.replace(/<cim:Any.ConnectivityNode [^>]*>/g, "")], "topology profile (TP) is missing"],
    ["no base voltages", [xmlOf(CHAIN.slice(2))], "boundary set"],
    ["two moments", [text, xmlOf([["ConformLoad", "load", { p: 31 }]], "about")], "one moment only"],
  ])("%s: a message names the cause", (_, contents, message) => {
    expect(() => readModel(contents.map((content, at) => file(`${at}.xml`, content)))).toThrow(message);
  });

  test("one size limit holds for all that is unpacked", { timeout: 60_000 }, () => {
    const part = file("part.zip", zipSync({ "blank.xml": new Uint8Array(90e6) }, { level: 1 }));
    expect(() => readModel([part, part, part])).toThrow("once unpacked, is larger than 250 MB");
  });
});
