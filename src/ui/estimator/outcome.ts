import { rings, type Verdict } from "../../analysis/estimation/detection";
import type { Estimate, Fit } from "../../analysis/estimation/estimator";
import { channelAt, meterAt, quantityAt, slotsOf, voltageMeters } from "../../analysis/estimation/slots";
import type { Grid } from "../../grid/grid";
import { lineName } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { networkOf, type System } from "../../grid/system";
import { listOf, plural } from "../../grid/words";
import type { Note, Spotlight } from "../../picture/spotlight";
import { formatPower, formatReading, readingName } from "./words";

type Flows = Pick<Estimate, "flows" | "ends">;

const farFlow = ({ flows, ends }: Flows, line: number) => (ends ? -ends[2 * line + 1] : flows[line]);

/** Losses make a line's ends differ. This is the flow at the larger, counted from the line's first bus. */
function peakFlow(some: Flows, line: number) {
  const [near, far] = [some.flows[line], farFlow(some, line)];
  return Math.abs(far) > Math.abs(near) ? far : near;
}

/** The grid as it really is, and as the estimator sees it with honest readings. */
export interface Baseline extends Flows {
  grid: Grid;
  system: System;
  /** The true values, by slot. */
  readings: Float64Array;
  honest: Estimate;
  /** For lines without a rating. */
  limit: number;
}

/** What one falsification does to the operator's picture. */
export interface Outcome {
  estimate: Fit;
  verdict: Verdict;
  alarm: boolean;
  falsified: number[];
  /** The lines whose estimate it moves most, in that order, and the most that one moves. */
  moved: number[];
  shift: number;
  falselyOverloaded: number[];
  falselySafe: number[];
}

const NOTICEABLE_MW = 0.05;

export function outcomeOf(baseline: Baseline, estimate: Fit, verdict: Verdict, falsified: number[]): Outcome {
  const { grid, flows, honest, limit } = baseline;
  const shiftOf = (line: number) =>
    Math.max(
      Math.abs(estimate.flows[line] - honest.flows[line]),
      Math.abs(farFlow(estimate, line) - farFlow(honest, line)),
    );
  const touched = [...flows.keys()]
    .filter((line) => shiftOf(line) >= NOTICEABLE_MW)
    .sort((a, b) => shiftOf(b) - shiftOf(a));
  const moved = touched.filter((line) => shiftOf(line) >= shiftOf(touched[0]) / 10);
  const isOver = (some: Flows, line: number) => Math.abs(peakFlow(some, line)) > (grid.lines[line].rating || limit);
  // A line that noise alone tips over its limit is not the attacker's doing.
  const misjudged = touched.filter((line) =>
    [baseline, honest].every((some) => isOver(some, line) !== isOver(estimate, line)),
  );
  return {
    estimate,
    verdict,
    alarm: rings(verdict),
    falsified,
    moved,
    shift: moved.length > 0 ? shiftOf(moved[0]) : 0,
    falselyOverloaded: misjudged.filter((line) => !isOver(baseline, line)),
    falselySafe: misjudged.filter((line) => isOver(baseline, line)),
  };
}

export const passes = (outcome?: Pick<Outcome, "estimate" | "alarm">) =>
  outcome !== undefined && outcome.estimate.converged && !outcome.alarm;

/** A reading's true, reported and estimated value. */
export const valuesOf = (baseline: Baseline, { readings, residuals }: Estimate, slot: number) =>
  [baseline.readings[slot], readings[slot], readings[slot] - residuals[slot]].map((value) =>
    formatReading(baseline.grid, slot, value),
  );

export function suspectsText(grid: Grid, { suspects }: Verdict) {
  const names = suspects.slice(0, 2).map((slot) => readingName(grid, slot));
  return suspects.length > 2 ? `one of ${suspects.length} readings that it cannot tell apart` : names.join(" or ");
}

const metersOf = ({ grid, system }: Baseline, slot: number) =>
  quantityAt(system.network, slot) === "voltage"
    ? voltageMeters(system, placeOf(grid, channelAt(system.network, slot)).bus)
    : [meterAt(system.network, slot)];

const MOST_NOTES = 60;

/** `target` is the slot of the reading that the slider falsifies, and `caveat` follows a lie that does not pass. */
export function outcomeSpotlight(baseline: Baseline, outcome: Outcome, target: number, caveat = ""): Spotlight {
  const { grid, flows, honest } = baseline;
  const network = networkOf(grid);
  const { estimate, verdict, falsified, moved, falselyOverloaded, falselySafe } = outcome;
  const notes: Note[] = [];
  const noted = new Set<number | undefined>();
  const isFalse = (slot: number) => estimate.readings[slot] !== honest.readings[slot];
  const slots = falsified.flatMap((meter) =>
    slotsOf(network, meter).filter((slot, _, all) => all.length === 1 || isFalse(slot)),
  );
  const noteLine = (line: number, tone?: Note["tone"], verdict = "") => {
    const [truth, estimated] = [baseline, estimate].map((some) =>
      formatPower(peakFlow(some, line) * (flows[line] < 0 ? -1 : 1)),
    );
    noted.add(line);
    notes.push({ line, tone, text: `line ${lineName(grid, line)}${verdict}\n${truth} → ${estimated}` });
  };
  const noteReading = (slot: number) => {
    const { line } = placeOf(grid, channelAt(network, slot));
    if (line !== undefined && noted.has(line)) return;
    noted.add(line);
    const [truth, reported, estimated] = valuesOf(baseline, estimate, slot);
    const values =
      slot === target
        ? `true\t${truth}\nreported\t${reported}\nestimated\t${estimated}`
        : `${truth} / ${reported} / ${estimated}`;
    notes.push({ meter: meterAt(network, slot), tone: "attack", text: `${readingName(grid, slot)}\n${values}` });
  };
  noteReading(target);
  for (const line of falselySafe.slice(0, MOST_NOTES)) noteLine(line, "caution", ": overload hidden");
  for (const line of falselyOverloaded.slice(0, MOST_NOTES)) noteLine(line, "danger", ": overload faked");
  for (const slot of slots.slice(0, MOST_NOTES)) if (slot !== target) noteReading(slot);
  for (const line of moved.slice(0, MOST_NOTES)) if (!noted.has(line)) noteLine(line);

  const ifAny = <Item>(items: unknown[], item: Item) => (items.length > 0 ? [item] : []);
  const suspects = verdict.largest.alarm
    ? [...new Set(verdict.suspects.flatMap((slot) => metersOf(baseline, slot)))]
    : [];
  const isHonest = !slots.some(isFalse);
  return {
    caption: captionOf(grid, outcome, isHonest) + (caveat && !isHonest && !passes(outcome) ? ` ${caveat}` : ""),
    plain: true,
    target: meterAt(network, target),
    notes,
    lines: [
      ...ifAny(moved, { lines: moved.slice(0, 4 * MOST_NOTES), tone: "attack" as const, key: "true → estimated MW" }),
      ...ifAny(falselyOverloaded, {
        lines: falselyOverloaded,
        tone: "danger" as const,
        dashed: true,
        key: "falsely overloaded",
      }),
      ...ifAny(falselySafe, { lines: falselySafe, tone: "caution" as const, dashed: true, key: "falsely safe" }),
    ],
    rings: [
      { meters: falsified, tone: "attack", falsified: true, key: "falsified: true / reported / estimated" },
      ...ifAny(suspects, { meters: suspects, tone: "danger" as const, key: "blamed" }),
    ],
  };
}

function misjudgedText(grid: Grid, { falselyOverloaded, falselySafe }: Outcome) {
  const say = (lines: number[], looks: string) =>
    lines.length === 0
      ? []
      : `${lines.length > 2 ? plural(lines.length, "line") : `line${lines.length > 1 ? "s" : ""} ${listOf(lines.map((line) => lineName(grid, line)))}`} falsely ${lines.length > 1 ? "look" : "looks"} ${looks}`;
  return [say(falselySafe, "safe"), say(falselyOverloaded, "overloaded")].flat().join(", and ");
}

function captionOf(grid: Grid, outcome: Outcome, isHonest: boolean) {
  const { falsified, alarm, verdict, shift } = outcome;
  const start = isHonest ? "With honest readings," : `With ${plural(falsified.length, "meter")} falsified,`;
  if (!outcome.estimate.converged) return `${start} the estimator does not converge.`;
  if (isHonest && !alarm)
    return `${start} no alarm rings. Drag the slider to falsify the ringed ${falsified.length > 1 ? "meters" : "meter"}.`;
  if (alarm)
    return `${start} the alarm rings${verdict.largest.alarm ? ` and blames ${suspectsText(grid, verdict)}` : ""}.`;
  if (shift === 0) return `${start} no alarm rings, and no estimated flow moves noticeably.`;
  const misjudged = misjudgedText(grid, outcome);
  return `${start} no alarm rings, and the estimated flows are off by up to ${formatPower(shift)} MW${misjudged && `: ${misjudged}`}.`;
}
