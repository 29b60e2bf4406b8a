// Small CGMES models of our own. An object is [class, id, properties], and a value that starts with # is a link.
import { readModel } from "../../../src/formats/read-file";
import { presentMeters } from "../../../src/grid/meters";
import { meterName } from "../../../src/grid/names";

const property = ([key, value]) =>
  String(value).startsWith("#")
    ? `<cim:Any.${key} rdf:resource="#_${value.slice(1)}"/>`
    : `<cim:Any.${key}>${value}</cim:Any.${key}>`;

export const xmlOf = (objects, how = "ID") =>
  `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
${objects
  .map(
    ([type, id, values = {}]) =>
      `<cim:${type} rdf:${how}="${how === "ID" ? "" : "#"}_${id}">${Object.entries(values).map(property).join("")}</cim:${type}>`,
  )
  .join("\n")}
</rdf:RDF>
`;

export const file = (name, text) => ({ name, bytes: typeof text === "string" ? Buffer.from(text) : text });
export const read = (...objects) => readModel([file("own_EQ.xml", xmlOf(objects))]);

export const node = (name, level = "high") => [
  "ConnectivityNode",
  name,
  { name: `Bus ${name}`, ConnectivityNodeContainer: `#${level}` },
];

/** Equipment with a terminal, `id`.1 and so on, at each node. */
export const wired = (type, id, nodes, values = {}) => [
  [type, id, { name: `The ${id}`, ...values }],
  ...nodes.map((at, end) => [
    "Terminal",
    `${id}.${end + 1}`,
    { ConductingEquipment: `#${id}`, ConnectivityNode: `#${at}`, sequenceNumber: end + 1, connected: true },
  ]),
];

export const transformer = (id, windings) => [
  ...wired(
    "PowerTransformer",
    id,
    windings.map(({ at }) => at),
  ),
  ...windings.map(({ ratedU, x }, end) => [
    "PowerTransformerEnd",
    `${id}.end${end + 1}`,
    { PowerTransformer: `#${id}`, Terminal: `#${id}.${end + 1}`, endNumber: end + 1, ratedU, x },
  ]),
];

export const analog = (id, terminal, measurementType = "ThreePhaseActivePower") => [
  "Analog",
  id,
  { Terminal: `#${terminal}`, measurementType },
];

/** A–B–C at 100 kV, where 1 p.u. is 100 ohms. A sends 30 MW to C. */
export const CHAIN = [
  ["BaseVoltage", "100", { nominalVoltage: 100 }],
  ["BaseVoltage", "20", { nominalVoltage: 20 }],
  ["Substation", "north", { name: "Nørre &amp; Co" }],
  ["VoltageLevel", "high", { BaseVoltage: "#100", Substation: "#north" }],
  ["VoltageLevel", "low", { BaseVoltage: "#20", Substation: "#north" }],
  ...["A", "B", "C"].map((name) => node(name)),
  ...wired("ACLineSegment", "ab", ["A", "B"], { x: 10 }),
  ...wired("ACLineSegment", "bc", ["B", "C"], { x: 20 }),
  ...wired("SynchronousMachine", "machine", ["A"], { p: -30 }),
  ...wired("ConformLoad", "load", ["C"], { p: 30 }),
];

export const idle = ({ grid }) => grid.buses.filter((bus) => bus.zeroInjection).map((bus) => bus.name);
export const meters = ({ grid, metering }) =>
  presentMeters(metering.state).map((meter) => `${meterName(grid, meter)} at ${metering.cost[meter]}`);
export const said = ({ notices }) => notices.join("\n");
