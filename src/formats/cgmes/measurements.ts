import type { BuiltGrid } from "../../grid/build";
import { ABSENT, jointLabel, PRESENT, uniformMetering, writeSetting } from "../../grid/meters";
import { busesById } from "../../grid/names";
import { flowMeter, numberingOf } from "../../grid/numbering";
import { formatCount, listOf, plural, quote } from "../../grid/words";
import { grouped } from "../grouped";
import type { Branch } from "./branches";
import { equipmentOf, isClosed, isSwitch, type Nodes } from "./buses";
import { injectingAt } from "./injections";
import type { Model, Thing } from "./model";

const POWER = /^((ThreePhase)?(Active|Real)Power|[kM]W)$/i;
/** These are active power only if their unit is watts. Other things in watts are limits, losses and schedules. */
const MAYBE_POWER = /^(|P|(ThreePhase)?Power|(Power|Line)?Flow)$/i;
/** Sources of values that no instrument reads. "Estimated" is not one: exporters write it for real meters too. */
const UNMEASURED = /^(Operator|PowerFlow|Forecast|Calculated|Allocated|Pseudo)/i;

/** "power" for active power, "angle" for a voltage's, or else the file's own word. */
function quantityOf(model: Model, analog: Thing) {
  const [type, unit] = [analog.text("measurementType"), analog.text("unitSymbol")];
  const sources = model
    .linkedTo(analog, "AnalogValue", "Analog")
    .map((value) => value.link("MeasurementValueSource")?.name ?? "");
  if (sources.length > 0 && sources.every((source) => UNMEASURED.test(source))) return `${type} (${sources[0]})`;
  if (analog.link("PowerSystemResource")?.type.includes("TapChanger")) return `${type} (tap changer)`;
  const word = type.replace(/[ _]/g, "");
  if (unit === "W" ? POWER.test(word) || MAYBE_POWER.test(word) : POWER.test(word) && /^(|none|MW)$/.test(unit))
    return "power";
  if (/^(Voltage|Phase)?Angle$/i.test(word)) return "angle";
  return type === "power" ? `${type} (${unit || "no unit"})` : type || unit || "no stated quantity";
}

/** The phases of one instrument count once, since falsifying one of them changes their sum. */
function instruments(analogs: Thing[]) {
  const whole = analogs.filter((analog) => !/^[ABC]{1,2}N?$/.test(analog.text("phases"))).length;
  return whole || Math.min(analogs.length, 1);
}

/** A measurement that names no terminal is at that of its equipment, or its unit's machine, if there is only one. */
function terminalOf(model: Model, analog: Thing) {
  const resource = analog.link("PowerSystemResource");
  const owners = resource ? [resource, ...model.linkedTo(resource, "SynchronousMachine", "GeneratingUnit")] : [];
  const terminals = owners.flatMap((owner) => model.terminalsOf(owner));
  return analog.link("Terminal") ?? (terminals.length === 1 ? terminals[0] : undefined);
}

/** The power through a bay's switch is that of the one branch or machine behind it, unless more may be there. */
function behindSwitch(model: Model, device: Thing, onBranches: Set<Thing>, busAt: Nodes["busAt"]) {
  for (const side of isClosed(model, device) ? model.terminalsOf(device) : []) {
    const nodes = new Set([side.link("ConnectivityNode")]);
    const fed = [];
    for (const node of nodes) {
      if (fed.length > 1) break;
      for (const terminal of model.linkedTo(node, "Terminal", "ConnectivityNode")) {
        const thing = equipmentOf(terminal);
        if (terminal === side || !model.isLive(terminal) || thing?.type === "GroundDisconnector") continue;
        if (!thing || !isSwitch(thing) || thing === device || onBranches.has(terminal)) fed.push(terminal);
        else if (isClosed(model, thing))
          for (const end of model.terminalsOf(thing)) nodes.add(end.link("ConnectivityNode"));
      }
    }
    const isKnown = !nodes.has(undefined) && !busAt.get(side)?.unbalanced;
    if (isKnown && fed.length === 1 && equipmentOf(fed[0])?.type !== "BusbarSection") return fed[0];
  }
}

/** The measurements of active power and of voltage angles as meters. Undefined for a model with no measurements at all. */
export function readMeasurements(
  model: Model,
  { buses, busAt }: Nodes,
  branches: Branch[],
  built: BuiltGrid,
  notices: string[],
) {
  if (model.all("Analog").length === 0) return undefined;
  const { grid, lineOfBranch } = built;
  const numbering = numberingOf(grid);
  const byQuantity = grouped(model.all("Analog"), (analog) => quantityOf(model, analog));
  const [powers, angles] = [byQuantity.get("power") ?? [], byQuantity.get("angle") ?? []];
  const metering = uniformMetering(grid, ABSENT);
  const used = new Set<Thing>();
  let repeated = 0;
  /** Each instrument at a place must be falsified. */
  const add = (meter: number, analogs: Thing[] = [], cost = instruments(analogs)) => {
    if (cost === 0) return;
    writeSetting(metering, meter, {
      state: PRESENT,
      cost,
      label: jointLabel(
        analogs
          .map(({ name }) => name)
          .sort()
          .map((name) => ({ name })),
      ),
    });
    for (const analog of analogs) used.add(analog);
    if (cost > 1) repeated++;
  };

  const onBranches = new Set(branches.flatMap(({ terminals }) => terminals));
  const powersAt = grouped(powers, (analog) => {
    const terminal = terminalOf(model, analog);
    const thing = terminal && !onBranches.has(terminal) && equipmentOf(terminal);
    return thing && isSwitch(thing) ? behindSwitch(model, thing, onBranches, busAt) : terminal;
  });
  branches.forEach(({ terminals }, branch) => {
    const line = lineOfBranch[branch];
    if (line >= 0) terminals.forEach((terminal, end) => add(flowMeter(line, end), powersAt.get(terminal)));
  });

  const anglesAt = grouped(angles, (analog) => {
    const terminal = terminalOf(model, analog);
    return terminal && model.isLive(terminal) ? busAt.get(terminal) : undefined;
  });
  for (const node of buses) {
    const bus = busesById(grid).get(node.id);
    if (bus === undefined) continue;
    add(numbering.at("angle", bus), anglesAt.get(node));
    // An injection is a sum. It is known only if every term is measured, and is falsified through its cheapest.
    const terms = injectingAt(model, node).map((terminal) => powersAt.get(terminal) ?? []);
    const least = terms.length > 0 ? terms.map(instruments).reduce((a, b) => Math.min(a, b)) : 0;
    if (!node.unbalanced) add(numbering.injection(bus), terms.flat(), least);
  }

  const others = [...byQuantity].filter(([quantity]) => quantity !== "power" && quantity !== "angle");
  if (others.length > 0) {
    const kinds = others.map(([quantity, { length }]) => `${formatCount(length)} of ${quote(quantity)}`);
    const total = others.reduce((sum, [, { length }]) => sum + length, 0);
    notices.push(`Left out ${plural(total, "measurement")} other than active power and angle: ${listOf(kinds, 10)}.`);
  }
  const say = (analogs: Thing[], sentence: string) =>
    analogs.length > 0 &&
    notices.push(
      `${sentence.replace("…", plural(analogs.length, "measurement"))}: ${listOf(analogs.map(({ name, id }) => quote(name || id)))}.`,
    );
  say(
    [...powers, ...angles].filter((analog) => !used.has(analog)),
    "Left out … of neither a bus's angle, its whole injection nor one end of a line in service",
  );
  const isAstray = (analog: Thing) => {
    const resource = analog.link("PowerSystemResource");
    return resource && model.terminalsOf(resource).length > 0 && resource !== equipmentOf(terminalOf(model, analog)!);
  };
  say([...used].filter(isAstray), "Went by the terminal for … whose terminal and equipment disagree");
  if (repeated > 0) notices.push(`Added up the costs at ${plural(repeated, "place")} with several measurements.`);
  if (used.size === 0) notices.push("The grid has no meters: none of the model's measurements is one.");
  return metering;
}
