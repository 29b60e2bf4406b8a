import { findBus } from "../../formats/tables/cells";
import { busTypeIn, isMeterType, lineNamed } from "../../formats/tables/meter-place";
import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { labelledName, labelText, meterName } from "../../grid/names";
import { flowMeter, FROM_END, numberingOf, TO_END } from "../../grid/numbering";
import { listedMeters, type System } from "../../grid/system";
import { listOf, quote } from "../../grid/words";
import type { MeterName } from "../types";

const EXAMPLES = `"flow 4-7", "flow 4-7 circuit 2", "injection 4", "angle 4", "PMU 4", or a meter's own name or tag`;
const KIND = /^(\p{L}[\p{L} ]*?)(?: (?:at|on|from))?(?: bus)?[ :,_]*(\d.*)$/u;
const ENDS = /^(\d+) ?(?:[-–—]*>|[-–—→:,_ ]|to) ?(\d+)(?:[ :,_#/(]+(?:(?:circuit|ckt) ?)?(.+?)\)?)?$/;

const plain = (text: string) => text.trim().replace(/\s+/g, " ").toLowerCase();

/** The place that some words spell out, or undefined if they are no such words. */
function placeIn(text: string): Exclude<MeterName, string> | undefined {
  const [, kind = "flow", rest = text] = KIND.exec(text) ?? [];
  if (!isMeterType(kind)) return undefined;
  const type = busTypeIn(kind) ?? (/flow|line|branch/.test(kind) ? "flow" : "injection");
  if (type === "site" || type === "new_pmu") return undefined;
  if (type !== "flow") return /^\d+$/.test(rest) ? { type, bus: Number(rest) } : undefined;
  const ends = ENDS.exec(rest);
  return ends ? { type, bus: Number(ends[1]), toBus: Number(ends[2]), circuit: ends[3] } : undefined;
}

function meterAtPlace(grid: Grid, { type, bus, toBus, circuit }: Exclude<MeterName, string>, place: string) {
  const busCalled = (id: unknown) => {
    const found = findBus(grid, String(id), place);
    if (found === undefined) throw new InputError(`${grid.name} has no bus ${String(id)}`, place);
    return found;
  };
  if (type !== "flow") return numberingOf(grid).at(type, busCalled(bus));
  const line = lineNamed(grid, busCalled(bus), busCalled(toBus), String(circuit ?? ""), place);
  return flowMeter(line, grid.lines[line].from === busCalled(bus) ? FROM_END : TO_END);
}

/** The place that a user means, whether or not it has a meter. A name that fits several is refused. */
export function meterCalled(grid: Grid, system: System, name: MeterName) {
  if (typeof name !== "string") return meterAtPlace(grid, name, "meter");
  const [text, place] = [plain(name), `meter ${quote(name)}`];
  const listed = listedMeters(system);
  const called = listed.filter((meter) => {
    const label = system.labels?.get(meter);
    if (!label) return false;
    // Several instruments at one place have their names joined.
    const own = [label.name, label.tag].flatMap((part) => [part, ...part.split("; ")]);
    return [...own, labelText(system, meter), labelledName(grid, system, meter)].some(
      (one) => one && plain(one) === text,
    );
  });
  const spelt = placeIn(text);
  try {
    const meter = spelt && meterAtPlace(grid, spelt, place);
    if (meter !== undefined && !called.includes(meter) && (called.length === 0 || listed.includes(meter)))
      called.push(meter);
  } catch (error) {
    if (called.length === 0) throw error;
  }
  if (called.length === 1) return called[0];
  if (called.length === 0) throw new InputError(`no meter is called that. Expected a name such as ${EXAMPLES}`, place);
  const fitting = listOf(called.map((meter) => meterName(grid, meter)));
  throw new InputError(`this fits ${fitting}. Give its place, written as flow:4:7 or injection:4`, place);
}
