import { isAngle } from "../../analysis/estimation/slots";
import { falsify, replay as estimate, targetOf, WAYS, type Way } from "../../analysis/replay/lie";
import { meterReport, type Entry } from "../../formats/report";
import { InputError } from "../../grid/errors";
import { labelledName } from "../../grid/names";
import { capitalised, formatIndex, formatRange, listOf } from "../../grid/words";
import { breathe } from "../drive";
import type { Answer } from "../request";
import type { Subject } from "../study";
import type { MeterPlace, Replay, Verdict } from "../types";
import { inUnit, readingAt, UNITS } from "./readings";
import { ANGLE_SIZE, isFalsified, settingOf, type ReplayRequest } from "./setting";
import { findTarget, whyNoAttack, type Target } from "./target";

export type ReplayFacts = Omit<Replay, "readings" | "notices">;

export const WAY_NAMES = { alone: "the lone lie", dc: "the DC attack", ac: "the AC attack" };

const BY_NOISE = "The attack itself leaves no residual, so this is a false alarm from the noise.";
const BY_LEFTOVER = "That does not show the meter to be safe: a smaller lie, a better fit or other meters may pass.";

const VALUES = ["quantity", "unit", "true", "reported", "estimated", "residual", "falsified", "suspect", "reading"];

function finding(name: string, facts: ReplayFacts) {
  const { way, model, chiSquare, largestResidual, alarm, suspects, converged, leftoverMw, noise } = facts;
  const ringing = [chiSquare.alarm ? "the χ² test" : [], largestResidual.alarm ? "the largest-residual test" : []];
  const outcome = alarm ? `rings ${listOf(ringing.flat())}` : "rings no alarm";
  return [
    `${capitalised(WAY_NAMES[way])} on ${name} ${outcome} in the ${model.toUpperCase()} estimator.`,
    suspects.length > 0 && `Suspected: ${listOf(suspects.map(({ reading }) => reading))}.`,
    alarm && leftoverMw !== null && (leftoverMw < 1e-6 * (noise || 1) ? BY_NOISE : BY_LEFTOVER),
    !converged && "The estimator did not converge. A better fit may exist, so this verdict proves little.",
    chiSquare.limit === Infinity && "There are no readings to spare, so no test can ever ring.",
  ].filter((sentence) => sentence !== false);
}

function indexText(name: string, target: Target) {
  const { attack, index, lowerBound, status } = target;
  if (!attack) return `${capitalised(whyNoAttack(name, target))}.`;
  if (status === "exact") return `Its index is ${formatIndex(index)}, proven.`;
  return `Its index is ${formatRange(lowerBound, index)}: the search was cut short, so a cheaper attack may exist.`;
}

export async function replay(subject: Subject, request: ReplayRequest): Promise<Answer & { facts: ReplayFacts }> {
  const [{ grid }, { mw = 30 }] = [subject, request];
  const start = performance.now();
  const { model, way, noise, significance, seed, system, snapshot, readings, notices, judge } = settingOf(
    subject,
    request,
  );
  const target = await findTarget(grid, system, request, notices);
  const { meter, attack, index, lowerBound, status } = target;
  const name = labelledName(grid, system, meter);
  if (!attack && way !== "alone") throw new InputError(`${whyNoAttack(name, target)}. The way "alone" needs no attack`);
  if (isAngle(system.network, targetOf(system.network, meter, attack))) notices.push(ANGLE_SIZE);

  async function play(way: Way) {
    await breathe();
    request.signal?.throwIfAborted();
    const falsification = (attack || way === "alone") && falsify(snapshot, { way, meter, attack, size: mw });
    if (!falsification) return undefined;
    const fit = estimate(snapshot, noise, seed, falsification);
    const { chiSquare, largest, alarm, suspects } = judge(fit);
    const verdict: Verdict = {
      chiSquare,
      largestResidual: largest,
      alarm,
      suspects: suspects.map((slot) => readingAt(grid, snapshot, slot).place),
      converged: fit.converged,
      leftoverMw: falsification.leftover ?? null,
    };
    return { falsification, fit, verdict, suspects: new Set(suspects) };
  }

  const tooLarge = `found no AC state in which ${name} is off by ${mw} MW, as a line carries only so much`;
  const played = await play(way);
  if (!played) throw new InputError(`${tooLarge}. A smaller attack may well pass`);
  const { falsification, fit, verdict, suspects } = played;
  const ways: ReplayFacts["ways"] = {};
  for (const other of WAYS.filter((other) => other !== "ac" || model === "ac"))
    ways[other] = other === way ? verdict : ((await play(other))?.verdict ?? null);
  if (attack && ways.ac === null) notices.push(`${capitalised(tooLarge)}.`);

  const meters = [...new Set(readings.flatMap(({ meter }) => meter ?? []))];
  const table = meterReport(grid, system, meters);
  const cells = new Map(meters.map((meter, row) => [meter, table.entries[row]]));
  const blank = Object.fromEntries(table.columns.map((column) => [column, null]));
  const entries = readings.map(({ slot, meter, place: { reading, ...place } }): Entry => {
    const value = (some: number) => inUnit(place.quantity, some);
    return {
      ...(meter === undefined ? blank : cells.get(meter)),
      ...place,
      unit: UNITS[place.quantity],
      true: value(snapshot.readings[slot]),
      reported: value(fit.readings[slot]),
      estimated: value(fit.readings[slot] - fit.residuals[slot]),
      residual: value(fit.residuals[slot]),
      falsified: isFalsified(falsification, mw, slot),
      suspect: suspects.has(slot),
      reading,
    };
  });
  const { type, bus, toBus, circuit } = cells.get(meter) as unknown as MeterPlace;
  const asked = { meter: { type, bus, toBus, circuit }, mw, model, way, seed, noise, significance };
  const facts = { solveMs: performance.now() - start, ...asked, index, lowerBound, status, ...verdict, ways };
  notices.push([...finding(name, facts), indexText(name, target)].join(" "));
  return { facts, key: "readings", report: { columns: [...table.columns, ...VALUES], entries }, notices };
}
