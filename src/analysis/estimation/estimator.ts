import { InputError } from "../../grid/errors";
import { endsRead, susceptanceAt } from "../../grid/readings";
import type { Network, System } from "../../grid/system";
import { islandsOf } from "../../grid/topology";
import { plural } from "../../grid/words";
import { observabilityOf } from "../observability";
import type { Ldl, Row } from "./ldl";
import { gainOf } from "./matrices";

/** What the estimator makes of some readings. It is linear, so estimates add up as their readings do. */
export interface Estimate {
  /** By meter. */
  readings: Float64Array;
  /** By meter: its reading less its estimate. */
  residuals: Float64Array;
  /** By line. */
  flows: Float64Array;
}

/** What a meter reads under some line flows. */
export function readingUnder(network: Network, meter: number, flows: Float64Array) {
  let total = 0;
  for (const end of endsRead(network, meter)) total += end & 1 ? -flows[end >> 1] : flows[end >> 1];
  return total;
}

/** The weighted least-squares estimator of equation (2). All meters are equally noisy, so their weights are equal. */
export class Estimator {
  readonly meters: number[];
  /** Meters less unknown angles. */
  readonly freedom: number;
  /** By meter: 1 − K_ii, the share of an error in it that shows in its own residual. 0 for a critical meter. */
  readonly sensitivity: Float64Array;
  private readonly rows: Row[];
  private readonly gain: Ldl;

  constructor(private readonly system: System) {
    const { network } = system;
    const { missing, unobservableLines } = observabilityOf(system);
    if (missing > 0) {
      throw new InputError(
        `the grid is unobservable: the meters leave the flows on ${plural(unobservableLines.length, "line")} undetermined, ` +
          `so many states fit the readings equally well. It takes ${plural(missing, "more meter")} to choose one`,
      );
    }
    const gain = gainOf(system);
    [this.meters, this.rows, this.gain] = [gain.meters, gain.rows, gain.ldl];
    this.freedom = this.meters.length - (network.busCount - islandsOf(network).count);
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
      for (const meter of this.meters) residuals[meter] = readings[meter] - readingUnder(network, meter, flows);
      return { readings, residuals, flows };
    };
    const gradientAt = (angles: Float64Array) => {
      const { residuals } = estimateAt(angles);
      const gradient = new Float64Array(busCount);
      this.meters.forEach((meter, at) => {
        const { nodes, values } = this.rows[at];
        nodes.forEach((bus, entry) => (gradient[bus] += values[entry] * residuals[meter]));
      });
      return gradient;
    };
    return estimateAt(this.gain.refine(gradientAt));
  }

  /** The hat matrix K of equation (7) for some meters. Its column for a meter is the estimate from 1 on that alone. */
  hatMatrix(meters: number[]): number[][] {
    return meters.map((meter) => {
      const unit = new Float64Array(this.system.state.length).fill(1, meter, meter + 1);
      const { residuals } = this.estimate(unit);
      return meters.map((other) => unit[other] - residuals[other]);
    });
  }
}
