import { busOfMeter, endsRead, susceptanceAt } from "../../grid/readings";
import type { Network, System } from "../../grid/system";
import type { Ldl, Row } from "./ldl";
import { gainOf } from "./matrices";
import type { GridState } from "./power-flow";
import { channelAt, isAngle, PER_RADIAN } from "./slots";

/** What the estimator makes of some readings. */
export interface Estimate {
  /** By slot. */
  readings: Float64Array;
  /** By slot: its reading less its estimate. */
  residuals: Float64Array;
  /** By line. */
  flows: Float64Array;
  /** In AC, by line end: the MW into the line. */
  ends?: Float64Array;
}

/** An estimate in either model, with what the tests need to judge it. */
export interface Fit extends Estimate, Pick<Estimator, "freedom" | "sensitivity"> {
  /** False if the AC estimator's search did not settle. A better fit may then exist, so an alarm proves little. */
  converged: boolean;
}

/** What a slot reads in some state of the grid. */
export function readingUnder(network: Network, slot: number, { flows, angles }: GridState) {
  const channel = channelAt(network, slot);
  let total = isAngle(network, slot) ? PER_RADIAN * angles[busOfMeter(network, channel)] : 0;
  for (const end of endsRead(network, channel)) total += end & 1 ? -flows[end >> 1] : flows[end >> 1];
  return total;
}

/** The least-squares estimator of equation (2), for an observable system. All readings are equally noisy. */
export class Estimator {
  readonly slots: number[];
  /** Readings less unknown angles. */
  readonly freedom: number;
  /** By slot: 1 − K_ii, the share of an error in it that shows in its own residual. 0 for a critical reading. */
  readonly sensitivity: Float64Array;
  private readonly rows: Row[];
  private readonly gain: Ldl;

  constructor(private readonly system: System) {
    const gain = gainOf(system);
    [this.slots, this.rows, this.gain] = [gain.slots, gain.rows, gain.ldl];
    this.freedom = this.slots.length - gain.rank;
    this.sensitivity = gain.redundancy;
  }

  /** `shifted` is as in a power flow. */
  estimate(readings: Float64Array, shifted?: Float64Array): Estimate {
    const { network } = this.system;
    const { from, to, busCount } = network;
    const estimateAt = (angles: Float64Array): Estimate => {
      const flows = Float64Array.from(
        from,
        (bus, line) => susceptanceAt(network, line) * (angles[bus] - angles[to[line]]) + (shifted?.[line] ?? 0),
      );
      const residuals = new Float64Array(readings.length);
      const state = { flows, angles: angles.map((angle) => angle / network.baseMva) };
      for (const slot of this.slots) residuals[slot] = readings[slot] - readingUnder(network, slot, state);
      return { readings, residuals, flows };
    };
    const gradientAt = (angles: Float64Array) => {
      const { residuals } = estimateAt(angles);
      const gradient = new Float64Array(busCount);
      this.slots.forEach((slot, at) => {
        const { nodes, values } = this.rows[at];
        nodes.forEach((bus, entry) => (gradient[bus] += values[entry] * residuals[slot]));
      });
      return gradient;
    };
    return estimateAt(this.gain.refine(gradientAt));
  }

  /** The hat matrix K of equation (7) for some slots. Its column for one is the estimate from 1 on that alone. */
  hatMatrix(slots: number[]): number[][] {
    return slots.map((slot) => {
      const unit = new Float64Array(this.sensitivity.length).fill(1, slot, slot + 1);
      const { residuals } = this.estimate(unit);
      return slots.map((other) => unit[other] - residuals[other]);
    });
  }
}
