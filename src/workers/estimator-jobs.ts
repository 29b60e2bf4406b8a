import { verdictOn } from "../analysis/estimation/detection";
import { alarmChance } from "../analysis/replay/chance";
import { falsify, replay, WAYS, type Lie, type Way } from "../analysis/replay/lie";
import { snapshotter, type Model, type Snapshot } from "../analysis/replay/snapshot";
import { InputError } from "../grid/errors";
import type { Grid } from "../grid/grid";
import type { System } from "../grid/system";
import type { Report } from "./job";

/** Remembers a function's last result, for the next move of the slider. */
function keepingLast<Args extends unknown[], Result>(compute: (...args: Args) => Result) {
  let last: { args: Args; result: Result } | undefined;
  return (...args: Args) => {
    if (!last?.args.every((arg, at) => arg === args[at])) last = { args, result: compute(...args) };
    return last.result;
  };
}

/** Where there can be none in AC, it is the DC one, with the reason. */
const snapshotOf = keepingLast((grid: Grid, system: System, model: Model): Snapshot & { refusal?: string } => {
  try {
    return snapshotter(grid, system, model)();
  } catch (error) {
    if (model === "dc" || !(error instanceof InputError)) throw error;
    return { ...snapshotter(grid, system, "dc")(), refusal: error.message };
  }
});
const honestFit = keepingLast(replay);
const chanceOf = keepingLast(alarmChance);

interface Setting {
  grid: Grid;
  system: System;
  noise: number;
  significance: number;
}

const waysOf = ({ ac }: Snapshot, { attack }: Omit<Lie, "way">) =>
  WAYS.filter((way) => way === "alone" || (attack && (way === "dc" || ac)));

type TrialInput = Setting & { model: Model; seed: number; lie?: Omit<Lie, "way"> };

/** Estimates from honest readings, and from each way of telling the lie. One that no AC state gives has no `told`. */
export function trial({ grid, system, model, noise, seed, significance, lie }: TrialInput) {
  const snapshot = snapshotOf(grid, system, model);
  const honest = honestFit(snapshot, noise, seed);
  const tell = (lie: Lie) => {
    const falsification = falsify(snapshot, lie);
    if (!falsification) return undefined;
    const fit = replay(snapshot, noise, seed, falsification);
    return { fit, verdict: verdictOn(fit, noise, significance), leftover: falsification.leftover };
  };
  return {
    inAc: snapshot.ac !== undefined,
    refusal: snapshot.refusal,
    readings: snapshot.readings,
    flows: snapshot.flows,
    ends: snapshot.ac?.voltages.p,
    honest: { fit: honest, verdict: verdictOn(honest, noise, significance) },
    lies: lie ? waysOf(snapshot, lie).map((way) => ({ way, told: tell({ ...lie, way }) })) : [],
  };
}

export type Trial = ReturnType<typeof trial>;

export interface ChanceCurve {
  way: Way;
  /** From a size of 0 outwards, without its sign. */
  points: [size: number, chance: number][];
  /** No AC state gives the next size. */
  breaksOff?: boolean;
}

/** Reports the chance of an alarm in AC at ever more sizes, up to the lie's own. They are closest near 0. */
export async function chances(
  { grid, system, noise, significance, lie }: Setting & { lie: Omit<Lie, "way"> },
  report: Report<ChanceCurve[]>,
) {
  const snapshot = snapshotOf(grid, system, "ac");
  const chanceOfLie = chanceOf(snapshot, noise, significance);
  const curves = waysOf(snapshot, lie).map((way): ChanceCurve => ({ way, points: [] }));
  // Each point costs a fit, so a large grid gets fewer.
  const steps = grid.buses.length > 1000 ? 15 : 30;
  for (let step = 0; step <= steps; step++) {
    const size = lie.size * (step / steps) ** 2;
    for (const curve of curves.filter(({ breaksOff }) => !breaksOff)) {
      const { way, points } = curve;
      // A certain alarm stays certain, but an AC attack may yet break off.
      const isSettled = points.at(-1)?.[1] === 1 && (way !== "ac" || falsify(snapshot, { ...lie, way, size }));
      const chance = isSettled ? 1 : chanceOfLie({ ...lie, way, size });
      if (chance === undefined) curve.breaksOff = true;
      else points.push([Math.abs(size), chance]);
    }
    await report(curves);
  }
}
