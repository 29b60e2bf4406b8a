// What the AC check needs of a CGMES model's buses.
import { listOf, plural } from "../../grid/words";
import type { AcReading } from "../ac-reading";
import { isBranch } from "./branches";
import { equipmentOf, type Node, type Nodes } from "./buses";
import { admittance, isInjection, isLoad, isShunt } from "./injections";
import type { Model, Thing } from "./model";

const isCompensator = ({ type }: Thing) => type === "StaticVarCompensator";

/** Equipment alone has resistances, but no moment to solve for. */
export const hasAcData = (model: Model) =>
  [...model.all(isBranch), ...model.all("PowerTransformerEnd")].some(({ values }) => values.has("r")) &&
  [...model.all(isInjection), ...model.all("SvPowerFlow")].some(({ values }) => values.has("q"));

export function addReactive(model: Model, { buses, busAt }: Nodes, ac: AcReading) {
  const [remote, varying] = [new Set<number>(), new Set<number>()];
  for (const bus of buses.filter(({ isolated }) => !isolated)) {
    const solved = model.solved(bus.things[0], "SvVoltage", "TopologicalNode", "v");
    const voltage = (solved?.optional("v") ?? 0) / bus.kv!;
    if (voltage > 0) Object.assign(bus, { voltage, phase: Number(solved!.text("angle")) });

    for (const terminal of bus.terminals) {
      const thing = equipmentOf(terminal);
      if (!thing || !model.isLive(terminal)) continue;
      if (isShunt(thing)) bus.shuntMvar = (bus.shuntMvar ?? 0) + admittance(model, thing, "b") * (bus.kv ?? 0) ** 2;
      if (!isInjection(thing) && !isCompensator(thing)) continue;
      const drawn = reactivePower(model, terminal, thing);
      if (isLoad(thing) || !bus.generator) bus.loadMvar = (bus.loadMvar ?? 0) + drawn;
      else bus.generationMvar = (bus.generationMvar ?? 0) - drawn;
      if (variesWithVoltage(thing.link("LoadResponse"))) varying.add(bus.id);

      const target = targetOf(thing, bus, busAt);
      if (!target) continue;
      // The solved voltage already allows for reactive limits, and for a target that is at another bus.
      bus.setPoint ??= bus.voltage ?? target.kv / target.bus.kv!;
      if (!bus.voltage && target.bus !== bus) remote.add(bus.id);
    }
    for (const rest of model.linkedTo(bus.things[0], "SvInjection", "TopologicalNode"))
      bus.loadMvar = (bus.loadMvar ?? 0) - (rest.optional("qInjection") ?? 0);
  }
  const say = (ids: Set<number>, sentence: string) =>
    ids.size > 0 && ac.remark(`In AC, ${sentence} at ${plural(ids.size, "bus")}: ${listOf([...ids])}.`);
  say(remote, "machines that control a remote voltage hold their own instead");
  say(varying, "loads that vary with the voltage are constant");
}

/** What is drawn, in Mvar. A load that states its active power must state this too. */
function reactivePower(model: Model, terminal: Thing, thing: Thing) {
  const solved = model.solved(terminal, "SvPowerFlow", "Terminal", "q");
  const stated = solved?.text("q") && solved.text("q") !== "NaN" ? solved : thing;
  if (isLoad(thing) && thing.values.has("p")) return stated.number("q");
  return stated.optional("q") ?? thing.optional("reactivePower") ?? 0;
}

function variesWithVoltage(response?: Thing) {
  const terms = response?.flag("exponentModel") ? ["VoltageExponent"] : ["ConstantCurrent", "ConstantImpedance"];
  return terms.some((term) => response?.optional(`p${term}`) || response?.optional(`q${term}`));
}

/** The voltage that equipment is set to hold, and where. */
function targetOf(thing: Thing, own: Node, busAt: Nodes["busAt"]) {
  const held = (kv?: number, bus = own) => (kv! > 0 && bus.kv ? { kv: kv!, bus } : undefined);
  if (thing.flag("regulationStatus")) return held(thing.optional("regulationTarget"));
  if (thing.text("qPccControl") === "voltagePcc")
    return held(thing.optional("targetUpcc"), busAt.get(thing.link("PccTerminal")!));
  const control = thing.link("RegulatingControl");
  if (control?.text("mode") !== "voltage" || control.flag("enabled") === false) return undefined;
  if (thing.flag("controlEnabled") === false) return undefined;
  return held(control.optional("targetValue"), busAt.get(control.link("Terminal")!));
}
