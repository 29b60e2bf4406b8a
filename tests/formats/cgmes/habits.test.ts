// How exporters depart from the tidy form.
import { describe, expect, test } from "vitest";
import { readModel } from "../../../src/formats/read-file";
import { analog, CHAIN, file, idle, meters, node, read, said, transformer, wired, xmlOf } from "./models";

const without = (...ids) => CHAIN.filter(([, id]) => !ids.includes(id));
const withXml = (xml) => readModel([file("own_EQ.xml", xmlOf(CHAIN).replace("</rdf:RDF>", `${xml}</rdf:RDF>`))]);
const solved = (id, terminal, p) => ["SvPowerFlow", id, { Terminal: `#${terminal}`, p }];

describe("zero injection", () => {
  test.each([
    ["a load with no terminal", [["EnergyConsumer", "lost"]], "on no bus"],
    [
      "a load whose terminal has no node",
      [
        ["EnergyConsumer", "lost", { EquipmentContainer: "#high" }],
        ["Terminal", "lost.1", { ConductingEquipment: "#lost" }],
      ],
      "on no bus",
    ],
    ["a junction to another bus", wired("Junction", "joint", ["B", "C"]), "1 Junction"],
    [
      "a compensator that draws power",
      [...wired("StaticVarCompensator", "svc", ["B"]), solved("s", "svc.1", 2)],
      "solved",
    ],
    [
      "a load that is off but was solved as on",
      [...wired("EnergyConsumer", "off", ["B"], { inService: false }), solved("s", "off.1", 2)],
      "solved",
    ],
  ])("is given up for %s", (_, more, notice) => {
    const found = read(...CHAIN, ...more);
    expect([idle(found), said(found)]).toEqual([[], expect.stringContaining(notice)]);
  });

  test("is kept where a lost load cannot be", () => {
    const low = [node("D", "low"), ...wired("ACLineSegment", "cd", ["C", "D"], { x: 1 })];
    expect(idle(read(...CHAIN, ...low, ["EnergyConsumer", "lost", { EquipmentContainer: "#low" }]))).toEqual(["Bus B"]);
  });

  test("heeds a load that the topology passes over", () => {
    const topology = [
      ["TopologicalNode", "middle", { ConnectivityNodeContainer: "#high" }],
      ...["ab.2", "bc.1"].map((id) => ["Terminal", id, { TopologicalNode: "#middle" }]),
    ];
    const { grid } = read(...CHAIN, ...topology, ...wired("EnergyConsumer", "more", ["B"], { p: 5 }));
    expect(grid.buses.find(({ uid }) => uid === "middle")).toMatchObject({ load: 5, zeroInjection: false });
  });
});

describe("branches", () => {
  test("one with no terminals is named", () => {
    expect(said(read(...CHAIN, ["ACLineSegment", "lost", { x: 1 }]))).toContain("1 branch with an end on no bus");
  });

  test("a switch between topological nodes stands as it normally does", () => {
    const nodes = ["B", "C"].flatMap((id) => [
      ["TopologicalNode", `bus ${id}`, { BaseVoltage: "#100" }],
      ["ConnectivityNode", id, { TopologicalNode: `#bus ${id}` }],
    ]);
    const lines = (values) => read(...CHAIN, ...nodes, ...wired("Breaker", "tie", ["B", "C"], values)).grid.lines;
    expect([lines({ normalOpen: false }).length, lines({ retained: false }).length]).toEqual([3, 2]);
  });

  test("one end of a transformer may give no reactance, but not both", () => {
    const last = (x) => {
      const windings = [
        { at: "C", ratedU: 100, x: "" },
        { at: "D", ratedU: 20, x },
      ];
      return read(...CHAIN, node("D", "low"), ...transformer("t", windings)).grid.lines.at(-1);
    };
    expect(last(0.4).x).toBe(0.1);
    expect(() => last("")).toThrow("x is missing");
  });
});

test.each([
  ["directly in its substation", [["ConnectivityNode", "C", { ConnectivityNodeContainer: "#north" }]]],
  [
    "with only its equipment in a container",
    [
      ["ConnectivityNode", "C"],
      ["ConformLoad", "load", { EquipmentContainer: "#high" }],
    ],
  ],
  [
    "with only its connectivity node in one",
    [node("C"), ["TopologicalNode", "bus"], ["ConnectivityNode", "C", { TopologicalNode: "#bus" }]],
  ],
])("a node %s has its site", (_, more) => {
  expect(read(...without("C"), ...more).grid.buses.map(({ site }) => site)).toEqual(Array(3).fill("Nørre & Co"));
});

test("a short identifier may be the name too", () => {
  const seven = [["ConnectivityNode", "7", { name: 7 }], ...wired("ACLineSegment", "on", ["C", "7"], { x: 1 })];
  expect(read(...CHAIN, ...seven).grid.buses.at(-1)).toMatchObject({ id: 7, name: "7" });
});

test("a no-break space in a name changes no number", () => {
  const odd = ["ConnectivityNode", "A", { name: "Bus\u00a0A" }];
  expect(read(odd, ...CHAIN).grid.buses.map(({ uid }) => uid)).toEqual(["A", "B", "C"]);
});

test("an unsolved value is passed over, and so are two solutions", () => {
  expect(read(...CHAIN, solved("s", "load.1", "NaN")).grid.buses[2].load).toBe(30);
  const twice = read(...CHAIN, solved("s", "load.1", 1), solved("t", "load.1", 2));
  expect([twice.grid.buses[2].load, said(twice)]).toEqual([30, expect.stringContaining("several values")]);
});

describe("RDF", () => {
  test.each([
    [
      "nested objects",
      `<cim:EnergyConsumer rdf:ID="e"><cim:ConductingEquipment.Terminals><cim:Terminal>
         <cim:Terminal.ConnectivityNode>
           <cim:ConnectivityNode rdf:about="#_B"><cim:IdentifiedObject.name>B</cim:IdentifiedObject.name></cim:ConnectivityNode>
         </cim:Terminal.ConnectivityNode>
       </cim:Terminal></cim:ConductingEquipment.Terminals><cim:EnergyConsumer.p>5</cim:EnergyConsumer.p></cim:EnergyConsumer>`,
    ],
    [
      "attributes and links from the other side",
      `<cim:EnergyConsumer rdf:ID="e" cim:EnergyConsumer.p="5"><cim:ConductingEquipment.Terminals rdf:resource="#t"/></cim:EnergyConsumer>
       <cim:Terminal rdf:ID="t"/><cim:Equipment rdf:ID="e"/>
       <cim:ConnectivityNode rdf:about="#_B"><cim:ConnectivityNode.Terminals rdf:resource="#t"/></cim:ConnectivityNode>`,
    ],
  ])("%s are read", (_, xml) => expect(withXml(xml).grid.buses[1].load).toBe(5));

  test("one identifier for two terminals is refused", () => {
    expect(() => read(...CHAIN, ["Terminal", "load.1", { ConnectivityNode: "#B" }])).toThrow(
      "another ConnectivityNode",
    );
  });
});

describe("measurements", () => {
  const at = (values, id = "m") => ["Analog", id, { Terminal: "#ab.1", measurementType: "ActivePower", ...values }];
  const from = (name) => [
    ["MeasurementValueSource", `source ${name}`, { name }],
    ["AnalogValue", `value ${name}`, { Analog: "#m", MeasurementValueSource: `#source ${name}` }],
  ];

  test.each([
    ["a limit in watts", [at({ measurementType: "ActivePowerLimit", unitSymbol: "#UnitSymbol.W" })], []],
    ["active power in vars", [at({ unitSymbol: "#UnitSymbol.VAr" })], []],
    ["a power of no stated kind", [at({ measurementType: "power" })], []],
    ["a forecast", [at({}), ...from("Forecasted")], []],
    ["a reading that is also forecast", [at({}), ...from("Forecasted"), ...from("SCADA")], ["flow 1→2 at 1"]],
    [
      "a phase shifter's angle",
      [at({ measurementType: "Angle", PowerSystemResource: "#tap" }), ["PhaseTapChangerLinear", "tap"]],
      [],
    ],
    ["MW", [at({ measurementType: "MW" })], ["flow 1→2 at 1"]],
    [
      "three phases",
      ["A", "B", "C"].map((phase) => at({ phases: `#PhaseCode.${phase}` }, `m${phase}`)),
      ["flow 1→2 at 1"],
    ],
    [
      "a generating unit",
      [
        at({ Terminal: "", PowerSystemResource: "#unit" }),
        ["SynchronousMachine", "machine", { GeneratingUnit: "#unit" }],
      ],
      ["injection 1 at 1"],
    ],
    ["a load at a boundary point", [analog("m", "load.1"), ["BoundaryPoint", "edge", { ConnectivityNode: "#C" }]], []],
  ])("of %s", (_, more, expected) => expect(meters(read(...CHAIN, ...more))).toEqual(expected));

  const bay = [...CHAIN, node("D"), node("E"), ...wired("Breaker", "cd", ["C", "D"]), analog("m", "cd.1")];

  test("at a breaker stop at a retained switch", () => {
    const coupler = wired("Breaker", "de", ["D", "E"], { retained: true });
    const beyond = [node("F"), ...wired("ACLineSegment", "ef", ["E", "F"], { x: 1 })];
    expect(meters(read(...bay, ...coupler, ...beyond))).toEqual(["flow 3→4 at 1"]);
  });

  test("at a breaker are not a line's where a neighbour may draw too", () => {
    const border = [
      ...wired("ACLineSegment", "de", ["D", "E"], { x: 1 }),
      ["BoundaryPoint", "edge", { ConnectivityNode: "#D" }],
    ];
    expect(meters(read(...bay, ...border))).toEqual([]);
  });
});
