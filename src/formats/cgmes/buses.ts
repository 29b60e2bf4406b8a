import type { BusRecord } from "../../grid/build";
import { components } from "../components";
import { grouped } from "../grouped";
import { compareText, type Model, type Thing } from "./model";

export interface Node extends BusRecord {
  /** The topological node, or the connectivity nodes that closed switches join. */
  things: Thing[];
  terminals: Thing[];
  /** Whether something that is left out ends here, so that the injection is not the sum of the known ones. */
  unbalanced?: boolean;
}

export const doubt = (bus?: Node) => bus && Object.assign(bus, { zeroInjection: false, unbalanced: true });

export interface Nodes {
  buses: Node[];
  /** By terminal. */
  busAt: Map<Thing, Node>;
}

const SWITCH = /(Switch|Breaker|Disconnector|Fuse|Jumper|Recloser|Sectionaliser)$/;
export const isSwitch = ({ type }: Thing) =>
  SWITCH.test(type) && type !== "GroundDisconnector" && !/^(DC|Sv)/.test(type);

export const isLine = ({ type }: Thing) => /^(ACLineSegment|SeriesCompensator|EquivalentBranch)$/.test(type);

export const equipmentOf = (terminal: Thing) => terminal.link("ConductingEquipment");

const topologicalNode = (terminal: Thing) =>
  terminal.link("TopologicalNode") ?? terminal.link("ConnectivityNode")?.link("TopologicalNode");
const nodeOf = (terminal: Thing) => topologicalNode(terminal) ?? terminal.link("ConnectivityNode");

/** A topology may place only some of a connectivity node's terminals. The others are on the same bus. */
function completeTopology(model: Model) {
  for (const terminal of model.all("Terminal")) {
    const [node, bus] = [terminal.link("ConnectivityNode"), terminal.link("TopologicalNode")];
    if (node && bus && !node.link("TopologicalNode")) node.values.set("TopologicalNode", bus);
  }
}

export function isClosed(model: Model, device: Thing) {
  const terminals = model.terminalsOf(device);
  const solved = model.solved(device, "SvSwitch", "Switch", "open");
  const [from, to] = terminals.map(topologicalNode);
  // Where no file gives its state, a topology that keeps its ends apart does.
  const keptApart = from && to && from !== to && device.flag("retained") === false;
  const open = solved?.flag("open") ?? device.flag("open") ?? (keptApart || device.flag("normalOpen"));
  return !open && terminals.length === 2 && terminals.every((terminal) => model.isLive(terminal));
}

export function voltageLevelOf(thing?: Thing) {
  const container = thing?.link("ConnectivityNodeContainer") ?? thing?.link("EquipmentContainer");
  return container?.link("VoltageLevel") ?? container;
}

/** A node that names no container is in that of its connectivity nodes, or of its equipment. A line's may be far off. */
function containersOf(things: Thing[], terminals: Thing[]) {
  const own = [...things, ...terminals.map((terminal) => terminal.link("ConnectivityNode"))].map(voltageLevelOf);
  if (own.some(Boolean)) return own;
  return terminals.map(equipmentOf).map((thing) => (thing && !isLine(thing) ? voltageLevelOf(thing) : undefined));
}

const substationOf = ({ things, terminals }: Node) =>
  containersOf(things, terminals)
    .map((container) => (container?.type === "Substation" ? container : container?.link("Substation")))
    .find(Boolean);
export const nominalVoltage = (thing?: Thing) => thing?.link("BaseVoltage")?.optional("nominalVoltage") || undefined;

/** The topological nodes. Without them, connectivity nodes are joined across closed switches, as their maker would. */
export function readBuses(model: Model): Nodes {
  completeTopology(model);
  const terminalsAt = grouped(model.all("Terminal"), nodeOf);
  const joins = [...new Set(model.all("Terminal").map(equipmentOf))].flatMap((device) => {
    if (!device || !isSwitch(device) || device.flag("retained") || !isClosed(model, device)) return [];
    const terminals = model.terminalsOf(device);
    return terminals.every((terminal) => nodeOf(terminal) && !topologicalNode(terminal))
      ? [terminals.map((terminal) => nodeOf(terminal)!)]
      : [];
  });

  const buses = components(terminalsAt.keys(), joins).map((joined): Node => {
    const things = joined.sort((a, b) => compareText(a.id, b.id));
    const terminals = things.flatMap((node) => terminalsAt.get(node)!);
    const busbars = terminals.flatMap((terminal) =>
      equipmentOf(terminal)?.type === "BusbarSection" ? equipmentOf(terminal)! : [],
    );
    const namers = things[0].type === "TopologicalNode" ? [...things, ...busbars] : [...busbars, ...things];
    const levels = containersOf(things, terminals);
    const name = [...namers, ...levels].find((thing) => thing?.name)?.name ?? "";
    const kv = [...things, ...levels].map(nominalVoltage).find(Boolean);
    return { id: 0, uid: things[0].id, name, kv, things, terminals, zeroInjection: true, place: things[0].place };
  });
  number(buses);
  nameSites(buses);
  return { buses, busAt: new Map(buses.flatMap((bus) => bus.terminals.map((terminal) => [terminal, bus]))) };
}

/** Digits count as numbers. No locale is asked, since the order must be the same on every machine. */
const sortKey = (name = "") =>
  name === ""
    ? "\uffff"
    : name
        .toLowerCase()
        .replace(/\s+/g, " ")
        .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
export const byName = (a: { name?: string; uid?: string }, b: { name?: string; uid?: string }) =>
  compareText(sortKey(a.name), sortKey(b.name)) || compareText(a.uid!, b.uid!);

/** A bus whose name is a number gets that number, and the others the free ones, in the order of their names. */
function number(buses: Node[]) {
  const taken = new Set<number>();
  for (const bus of buses.sort(byName)) {
    if (/^[1-9]\d{0,8}$/.test(bus.name!) && !taken.has(Number(bus.name))) taken.add((bus.id = Number(bus.name)));
  }
  let next = 1;
  for (const bus of buses) {
    while (taken.has(next)) next++;
    bus.id ||= next++;
  }
  buses.sort((a, b) => a.id - b.id);
}

/** A site is known by its name, so two substations must not share one. */
function nameSites(buses: Node[]) {
  const taken = new Set<string>();
  for (const [substation, own] of grouped(buses, substationOf)) {
    const wanted = substation.name || own[0].name || `bus ${own[0].id}`;
    const site = taken.has(wanted.toLowerCase()) ? `${wanted} (bus ${own[0].id})` : wanted;
    taken.add(site.toLowerCase());
    for (const bus of own) Object.assign(bus, { site, area: substation.link("Region")?.name });
  }
}
