import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { memoised } from "../../grid/memoised";
import { lineName } from "../../grid/names";
import { gaussian, seededRandom } from "../../grid/random";
import type { System } from "../../grid/system";
import { listOf, plural } from "../../grid/words";
import { AcEstimator } from "../ac/estimator";
import type { Voltages } from "../ac/network";
import { acPowerFlow, type AcPowerFlow } from "../ac/power-flow";
import { Estimator, readingUnder, type Fit } from "../estimation/estimator";
import { powerFlow } from "../estimation/power-flow";
import { slotCount } from "../estimation/slots";
import { observabilityOf } from "../observability";

export const MODELS = ["dc", "ac"] as const;
export type Model = (typeof MODELS)[number];

/** A grid at one operating point, as its meters and its estimator see it. */
export interface Snapshot {
  system: System;
  /** The readings that there are. */
  slots: number[];
  /** By slot: the true values. */
  readings: Float64Array;
  /** By line: the true flows in MW, at the `from` ends. */
  flows: Float64Array;
  notices: string[];
  /** In AC, `start` is where the search begins if not at the true state. */
  estimate(readings: Float64Array, start?: Voltages): Fit;
  ac?: { estimator: AcEstimator; voltages: AcPowerFlow };
}

/** Returns what takes snapshots of the grid, or of copies that differ from it only in load and generation. */
export function snapshotter(grid: Grid, system: System, model: Model): (loaded?: Grid) => Snapshot {
  requireObservable(grid, system);
  if (model === "ac") {
    const estimator = new AcEstimator(grid, system);
    return (loaded = grid) => {
      const voltages = acPowerFlow(loaded);
      return {
        system,
        slots: estimator.slots,
        readings: estimator.readingsAt(voltages),
        flows: voltages.p.filter((_, end) => end % 2 === 0),
        notices: voltages.notices,
        estimate: (readings, start = voltages) => estimator.estimate(readings, start),
        ac: { estimator, voltages },
      };
    };
  }
  const estimator = dcEstimatorOf(system);
  const { slots, freedom, sensitivity } = estimator;
  return (loaded = grid) => {
    const truth = powerFlow(loaded);
    const readings = new Float64Array(slotCount(system));
    for (const slot of slots) readings[slot] = readingUnder(system.network, slot, truth);
    const estimate = (some: Float64Array) => ({
      ...estimator.estimate(some, truth.shifted),
      freedom,
      sensitivity,
      converged: true,
    });
    return { system, slots, readings, flows: truth.flows, notices: truth.notices, estimate };
  };
}

const dcEstimatorOf = memoised((system: System) => new Estimator(system));

function requireObservable(grid: Grid, system: System) {
  const { missing, unobservableLines } = observabilityOf(system);
  if (missing === 0) return;
  const names = listOf(unobservableLines.map((line) => lineName(grid, line)));
  throw new InputError(
    `the grid is unobservable: the meters leave the flows on ${plural(unobservableLines.length, "line")} undetermined ` +
      `(${names}), so many states fit the readings equally well. It takes ${plural(missing, "more meter")} to choose one`,
  );
}

/** By slot: seeded Gaussian errors of this standard deviation in MW. */
export function noiseOf({ slots, readings }: Snapshot, noise: number, seed: number) {
  const random = seededRandom(seed);
  // Drawn for every place, so that a meter keeps its noise when others come and go.
  const drawn = readings.map(() => gaussian(random));
  const errors = new Float64Array(readings.length);
  for (const slot of slots) errors[slot] = noise * drawn[slot];
  return errors;
}
