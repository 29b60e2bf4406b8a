import type { Verdict } from "../../analysis/estimation/detection";
import { readingUnder, type Estimate } from "../../analysis/estimation/estimator";
import type { Grid } from "../../grid/grid";
import { lineName, meterName } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { networkOf } from "../../grid/system";
import { listOf, plural } from "../../grid/words";
import type { Note, Spotlight } from "../../picture/spotlight";

export const formatPower = (megawatts: number) => (Math.round(10 * megawatts) / 10 + 0).toFixed(1).replace("-", "−");

/** The grid as it really is, and as the estimator sees it with honest readings. */
export interface Baseline {
  grid: Grid;
  flows: Float64Array;
  honest: Estimate;
  /** For lines without a rating. */
  limit: number;
}

/** What one falsification does to the operator's picture. */
export interface Outcome {
  estimate: Estimate;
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

export function outcomeOf(
  { grid, flows, honest, limit }: Baseline,
  estimate: Estimate,
  verdict: Verdict,
  falsified: number[],
): Outcome {
  const shiftOf = (line: number) => Math.abs(estimate.flows[line] - honest.flows[line]);
  const touched = [...flows.keys()]
    .filter((line) => shiftOf(line) >= NOTICEABLE_MW)
    .sort((a, b) => shiftOf(b) - shiftOf(a));
  const moved = touched.filter((line) => shiftOf(line) >= shiftOf(touched[0]) / 10);
  const isOver = (some: Float64Array, line: number) => Math.abs(some[line]) > (grid.lines[line].rating || limit);
  // A line that noise alone tips over its limit is not the attacker's doing.
  const misjudged = touched.filter((line) =>
    [flows, honest.flows].every((some) => isOver(some, line) !== isOver(estimate.flows, line)),
  );
  return {
    estimate,
    verdict,
    alarm: verdict.chiSquare.alarm || verdict.largest.alarm,
    falsified,
    moved,
    shift: moved.length > 0 ? shiftOf(moved[0]) : 0,
    falselyOverloaded: misjudged.filter((line) => !isOver(flows, line)),
    falselySafe: misjudged.filter((line) => isOver(flows, line)),
  };
}

/** A meter's true, reported and estimated value. */
export const valuesOf = ({ grid, flows }: Baseline, { readings, residuals }: Estimate, meter: number) =>
  [readingUnder(networkOf(grid), meter, flows), readings[meter], readings[meter] - residuals[meter]].map(formatPower);

export function suspectsText(grid: Grid, { suspects }: Verdict) {
  const names = suspects.slice(0, 2).map((meter) => meterName(grid, meter));
  return suspects.length > 2 ? `one of ${suspects.length} meters that it cannot tell apart` : names.join(" or ");
}

const MOST_NOTES = 60;

export function outcomeSpotlight(baseline: Baseline, outcome: Outcome, target: number): Spotlight {
  const { grid, flows } = baseline;
  const { estimate, verdict, falsified, moved, falselyOverloaded, falselySafe } = outcome;
  const notes: Note[] = [];
  const noted = new Set<number | undefined>();
  for (const meter of new Set([target, ...falsified.slice(0, MOST_NOTES)])) {
    const { bus, line } = placeOf(grid, meter);
    if (line !== undefined && noted.has(line)) continue;
    noted.add(line);
    const [truth, reported, estimated] = valuesOf(baseline, estimate, meter);
    const full = `${meterName(grid, meter)}\ntrue ${truth}\nreported ${reported}\nestimated ${estimated}`;
    const text = meter === target ? full : `${truth} / ${reported} / ${estimated}`;
    notes.push({ text, tone: "attack", ...(line === undefined ? { bus } : { line }) });
  }
  for (const line of new Set([...falselySafe, ...falselyOverloaded, ...moved].slice(0, MOST_NOTES))) {
    const sign = flows[line] < 0 ? -1 : 1;
    if (!noted.has(line))
      notes.push({ line, text: `${formatPower(sign * flows[line])} → ${formatPower(sign * estimate.flows[line])}` });
  }

  const ifAny = <Item>(items: unknown[], item: Item) => (items.length > 0 ? [item] : []);
  const suspects = verdict.largest.alarm ? verdict.suspects : [];
  return {
    caption: captionOf(
      grid,
      outcome,
      falsified.every((meter) => estimate.readings[meter] === baseline.honest.readings[meter]),
    ),
    plain: true,
    target,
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
      { meters: falsified, tone: "attack", key: "falsified: true / reported / estimated" },
      ...ifAny(suspects, { meters: suspects, tone: "danger" as const, key: "blamed" }),
    ],
  };
}

export function misjudgedText(grid: Grid, { falselyOverloaded, falselySafe }: Outcome) {
  const say = (lines: number[], looks: string) =>
    lines.length === 0
      ? []
      : `${lines.length > 2 ? plural(lines.length, "line") : `line ${listOf(lines.map((line) => lineName(grid, line)))}`} falsely ${lines.length > 1 ? "look" : "looks"} ${looks}`;
  return [say(falselySafe, "safe"), say(falselyOverloaded, "overloaded")].flat().join(", and ");
}

function captionOf(grid: Grid, outcome: Outcome, isHonest: boolean) {
  const { falsified, alarm, verdict, shift } = outcome;
  const start = isHonest ? "With honest readings," : `With ${plural(falsified.length, "meter")} falsified,`;
  if (isHonest && !alarm)
    return `${start} no alarm rings. Drag the slider to falsify the ringed ${falsified.length > 1 ? "meters" : "meter"}.`;
  if (alarm)
    return `${start} the alarm rings${verdict.largest.alarm ? ` and blames ${suspectsText(grid, verdict)}` : ""}.`;
  const misjudged = misjudgedText(grid, outcome);
  return `${start} no alarm rings, and the estimated flows are off by up to ${formatPower(shift)} MW${misjudged && `: ${misjudged}`}.`;
}
