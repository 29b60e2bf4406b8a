import { requireEvidence } from "../../grid/evidence";
import { formatCount, listOf, plural, quote } from "../../grid/words";
import { components } from "../components";
import { grouped } from "../grouped";
import { isBranch, type Branch } from "./branches";
import { doubt, equipmentOf, voltageLevelOf, type Node, type Nodes } from "./buses";
import type { Model, Thing } from "./model";

const LOAD = /^(EnergyConsumer|(Non)?ConformLoad|StationSupply)$/;
const SOURCE = /^(SynchronousMachine|ExternalNetworkInjection|EnergySource|PowerElectronicsConnection)$/;
/** These are loads or sources by their sign. */
const EITHER = /^(AsynchronousMachine|EquivalentInjection|[CV]sConverter)$/;
const SHUNT = /^((Nonl|L)inearShuntCompensator|EquivalentShunt)$/;
const PASSIVE = /^(BusbarSection|Junction|StaticVarCompensator)$/;
const EARTHING = /^(Ground|GroundDisconnector|GroundingImpedance|PetersenCoil)$/;
/** In MW. Less is a solver's rounding. */
const NOISE = 1e-3;

export const isLoad = ({ type }: Thing) => LOAD.test(type);
export const isShunt = ({ type }: Thing) => SHUNT.test(type);
export const isInjection = ({ type }: Thing) => LOAD.test(type) || SOURCE.test(type) || EITHER.test(type);

const solvedPower = (model: Model, terminal: Thing) =>
  model.solved(terminal, "SvPowerFlow", "Terminal", "p")?.optional("p");

/** The terminals through which active power enters or leaves a bus other than by a branch. */
export const injectingAt = (model: Model, { terminals }: Node) =>
  terminals.filter((terminal) => {
    const thing = equipmentOf(terminal);
    return (
      thing &&
      model.isLive(terminal) &&
      (isInjection(thing) || (SHUNT.test(thing.type) && admittance(model, thing, "g") !== 0))
    );
  });

export function addInjections(model: Model, equipment: Thing[], { buses, busAt }: Nodes, notices: string[]) {
  for (const bus of buses) {
    for (const terminal of injectingAt(model, bus)) {
      const thing = equipmentOf(terminal)!;
      // Equipment that is idle now may not be in an hour.
      bus.zeroInjection = false;
      const drawn = solvedPower(model, terminal) ?? thing.optional("p") ?? thing.optional("activePower") ?? 0;
      if (SHUNT.test(thing.type)) bus.shunt = (bus.shunt ?? 0) + admittance(model, thing, "g") * (bus.kv ?? 0) ** 2;
      else if (LOAD.test(thing.type) || (EITHER.test(thing.type) && drawn >= 0)) bus.load = (bus.load ?? 0) + drawn;
      else Object.assign(bus, { generator: true, generation: (bus.generation ?? 0) - drawn });
    }
    for (const rest of model.linkedTo(bus.things[0], "SvInjection", "TopologicalNode"))
      bus.load = (bus.load ?? 0) - rest.number("pInjection");
  }

  // A junction between two buses carries power from one to the other.
  const isPassive = (thing: Thing) =>
    EARTHING.test(thing.type) ||
    (PASSIVE.test(thing.type) && new Set(model.terminalsOf(thing).map((terminal) => busAt.get(terminal))).size === 1);
  const unknown = equipment.filter(
    (thing) => !(isBranch(thing) || isInjection(thing) || SHUNT.test(thing.type) || isPassive(thing)),
  );
  for (const thing of unknown) {
    // A clamp or a cut sits on a line, whose ends then no longer carry the same power.
    for (const touched of [thing, thing.link("ACLineSegment") ?? thing])
      for (const terminal of model.terminalsOf(touched)) doubt(busAt.get(terminal));
  }
  if (unknown.length > 0) {
    const kinds = [...grouped(unknown, ({ type }) => type || "undescribed")].map(
      ([type, { length }]) => `${formatCount(length)} ${type}`,
    );
    notices.push(
      `Left out equipment that Blindspot does not model, whose buses never count as zero-injection: ${listOf(kinds, 20)}.`,
    );
  }
  if (equipment.some(({ type }) => type.endsWith("sConverter")))
    notices.push("Left out the DC network. Its converters count as loads and generators.");
  notices.push(
    ...doubtHiddenPower(model, buses),
    ...doubtUnplaced(model, { buses, busAt }),
    ...requireEvidence(
      buses,
      equipment.some(({ type }) => LOAD.test(type) || EITHER.test(type)),
    ),
  );
}

/** The solved state may show power at equipment that should have none: a compensator, or a load that is switched off. */
function doubtHiddenPower(model: Model, buses: Node[]) {
  const found = buses.filter((bus) => {
    const counted = new Set(injectingAt(model, bus));
    return bus.terminals.some((terminal) => {
      const thing = equipmentOf(terminal);
      return thing && !isBranch(thing) && !counted.has(terminal) && Math.abs(solvedPower(model, terminal) ?? 0) > NOISE;
    });
  });
  for (const bus of found) doubt(bus);
  const ids = listOf(found.map(({ id }) => id));
  return found.length > 0
    ? [`Left out solved power at equipment that is off or passive, whose buses never count as zero-injection: ${ids}.`]
    : [];
}

/** A load or source on no node may be at any bus of its voltage level, or anywhere if it names none. */
function doubtUnplaced(model: Model, { buses, busAt }: Nodes) {
  const lost = model.all(isInjection).filter((thing) => {
    const terminals = model.terminalsOf(thing);
    return terminals.length === 0 || terminals.some((terminal) => model.isLive(terminal) && !busAt.has(terminal));
  });
  if (lost.length === 0) return [];
  const busesIn = grouped(buses, ({ things }) => voltageLevelOf(things[0]));
  const levels = [...new Set(lost.map(voltageLevelOf))];
  const suspects = levels.every((level) => busesIn.has(level!))
    ? levels.flatMap((level) => busesIn.get(level!)!)
    : buses;
  for (const bus of suspects) doubt(bus);
  const names = listOf(lost.map(({ name, id }) => quote(name || id)));
  return [
    `Left out equipment that is on no bus: ${names}. The ${plural(suspects.length, "bus")} where it may be cannot count as zero-injection or have an injection meter.`,
  ];
}

/** In siemens. */
export function admittance(model: Model, shunt: Thing, part: "g" | "b") {
  if (shunt.type === "EquivalentShunt") return shunt.optional(part) ?? 0;
  const solved = model.solved(shunt, "SvShuntCompensatorSections", "ShuntCompensator", "sections");
  const sections = solved?.optional("sections") ?? shunt.optional("sections") ?? shunt.optional("normalSections") ?? 0;
  return model
    .linkedTo(shunt, "NonlinearShuntCompensatorPoint", "NonlinearShuntCompensator")
    .filter((point) => point.number("sectionNumber") <= sections)
    .reduce((sum, point) => sum + (point.optional(part) ?? 0), sections * (shunt.optional(`${part}PerSection`) ?? 0));
}

/** One bus of each island takes up its balance: by the machines' priority, or else the greatest generator. */
export function chooseReferences(model: Model, buses: Node[], branches: Branch[], stars: { id: number }[]) {
  const byId = new Map(buses.map((bus) => [bus.id, bus]));
  const priority = (bus: Node) =>
    injectingAt(model, bus).reduce(
      (least, terminal) => Math.min(least, equipmentOf(terminal)!.optional("referencePriority") || least),
      1e9,
    );
  const links = branches.filter(({ inService }) => inService).map(({ from, to }) => [from, to]);
  for (const island of components(
    [...buses, ...stars].map(({ id }) => id),
    links,
  )) {
    const sources = island.flatMap((id) => byId.get(id) ?? []).filter(({ generator }) => generator);
    const [first] = sources.sort((a, b) => priority(a) - priority(b) || b.generation! - a.generation! || a.id - b.id);
    if (first) first.reference = true;
  }
}
