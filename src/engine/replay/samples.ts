import { listedBounds } from "../../analysis/bounds";
import { drawSamples, type Failure } from "../../analysis/replay/samples";
import { InputError } from "../../grid/errors";
import { labelledName, meterName } from "../../grid/names";
import { numberingOf } from "../../grid/numbering";
import type { System } from "../../grid/system";
import { formatCount, formatRange, listOf, plural } from "../../grid/words";
import { survey } from "../analyze";
import { breathe, throttled } from "../drive";
import type { Subject } from "../study";
import type { Sample } from "../types";
import { inUnit } from "./readings";
import { ANGLE_SIZE, isFalsified, settingOf, type ReplayRequest } from "./setting";
import { findTarget, nothingToAttack, targetIn, whyNoAttack } from "./target";

export interface SamplesRequest extends ReplayRequest {
  samples: number;
  enough?: number;
}

const BREATH_MS = 25;

const FAILURES: Record<Failure, string> = {
  powerFlow: "whose power flow did not converge",
  attack: "with no AC attack of that size",
  estimate: "whose estimate did not converge",
};

async function provenTargets(subject: Subject, request: SamplesRequest, notices: string[]) {
  const { system, meters, bounds, book } = await survey(subject, request, true);
  const all = meters.map((meter) => targetIn(bounds, meter, book.attacks[meter]));
  const having = (wanted: string) => all.filter(({ status }) => status === wanted);
  const [targets, safe, open] = [having("exact"), having("unattackable").length, having("bounded").length];
  if (targets.length === 0) throw nothingToAttack(listedBounds(system.network, bounds));
  const leftOut = [
    safe > 0 ? `${formatCount(safe)} protected or proven unattackable` : [],
    open > 0 ? `${formatCount(open)} whose index is not proven, and which may well be attackable` : [],
  ].flat();
  notices.push(
    `Targets are drawn among ${plural(targets.length, "meter")} with a proven cheapest attack.` +
      (leftOut.length > 0 ? ` Left out: ${leftOut.join("; ")}.` : ""),
  );
  return targets;
}

async function namedTarget({ grid }: Subject, system: System, request: SamplesRequest) {
  const target = await findTarget(grid, system, request, []);
  if (request.way === "alone" || target.status === "exact") return target;
  const name = labelledName(grid, system, target.meter);
  if (!target.attack) throw new InputError(whyNoAttack(name, target));
  const range = formatRange(target.lowerBound, target.index);
  throw new InputError(`the attack on ${name} was not proven cheapest in time: its index is ${range}. Allow more time`);
}

/** Makes each row when it is asked for. `notify` hears what was left out before the first, and the counts after the last. */
export async function* samples(subject: Subject, request: SamplesRequest, notify: (notice: string) => void) {
  const [{ grid }, { mw, signal, stop }] = [subject, request];
  if (mw !== undefined && Math.abs(mw) < 1e-6)
    throw new InputError(`an attack of ${mw} MW falsifies nothing but rounding. Give a size of 1e-6 or more, or none`);
  const { way, noise, seed, system, take, readings, notices, judge } = settingOf(subject, request);
  const targets =
    request.meter === undefined
      ? await provenTargets(subject, request, notices)
      : [await namedTarget(subject, system, request)];
  if (targets.some(({ meter }) => numberingOf(grid).kindOf(meter) === "angle")) notices.push(ANGLE_SIZE);
  if (!system.network.power) notices.push("The file has no loads, so there are none to vary.");
  notices.forEach((notice) => notify(notice));

  const byMeter = new Map(targets.map((target) => [target.meter, target]));
  const failures = new Map<Failure, number>();
  const pause = throttled(BREATH_MS, breathe);
  // A stop that came during the search ended only that.
  const wasStopped = stop?.aborted;
  let [made, attacked, redrawn] = [0, 0, 0];
  for (const drawn of drawSamples(grid, take, { way, targets, size: mw, noise, seed })) {
    await pause();
    signal?.throwIfAborted();
    if (stop?.aborted && !wasStopped) break;
    if (typeof drawn === "string") {
      failures.set(drawn, (failures.get(drawn) ?? 0) + 1);
      redrawn++;
      continue;
    }
    const { loadFactor, lie, falsification, fit } = drawn;
    const target = lie && byMeter.get(lie.meter);
    const changed = lie ? readings.filter(({ slot }) => isFalsified(falsification!, lie.size, slot)) : [];
    const { chiSquare, largest, alarm } = judge(fit);
    const sample: Sample = {
      sample: ++made,
      attacked: lie !== undefined,
      target: lie ? meterName(grid, lie.meter) : null,
      mw: lie?.size ?? null,
      way: lie?.way ?? null,
      index: target?.index ?? null,
      status: target?.status ?? null,
      falsifiedMeters: [...new Set(changed.map(({ meter }) => meter!))].map((meter) => meterName(grid, meter)),
      falsifiedReadings: changed.map(({ place }) => place.reading),
      leftoverMw: falsification?.leftover ?? null,
      loadFactor,
      redrawn,
      chiSquare: chiSquare.value,
      chiSquareAlarm: chiSquare.alarm,
      largestResidual: largest.value,
      largestResidualAlarm: largest.alarm,
      alarm,
      readings: Object.fromEntries(
        readings.map(({ slot, place }) => [place.reading, inUnit(place.quantity, fit.readings[slot])]),
      ),
    };
    attacked += Number(sample.attacked);
    redrawn = 0;
    yield sample;
    if (made === request.samples) break;
  }
  const again = [...failures].map(([cause, count]) => `${formatCount(count)} ${FAILURES[cause]}`);
  notify(
    `Made ${plural(made, "snapshot")}, ${formatCount(attacked)} of them attacked. ` +
      (again.length > 0 ? `Drawn again: ${listOf(again)}.` : "None had to be drawn again."),
  );
}
