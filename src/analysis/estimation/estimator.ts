import { InputError } from "../../grid/errors";
import { presentMeters } from "../../grid/meters";
import { endsRead, rowOfH, susceptanceAt } from "../../grid/readings";
import type { Network, System } from "../../grid/system";
import { islandsOf } from "../../grid/topology";
import { plural } from "../../grid/words";
import { observabilityOf } from "../observability";
import { Ldl, SymmetricMatrix } from "./ldl";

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
  private readonly rows: [bus: number, value: number][][];
  private readonly gain: Ldl;

  constructor(private readonly system: System) {
    const { network, state } = system;
    const { missing, unobservableLines, critical } = observabilityOf(system);
    if (missing > 0) {
      throw new InputError(
        `the grid is unobservable: the meters leave the flows on ${plural(unobservableLines.length, "line")} undetermined, ` +
          `so many states fit the readings equally well. It takes ${plural(missing, "more meter")} to choose one`,
      );
    }
    this.meters = presentMeters(state);
    this.rows = this.meters.map((meter) => [...rowOfH(network, meter)]);
    const gain = new SymmetricMatrix(network.busCount);
    for (const row of this.rows) for (const [i, a] of row) for (const [j, b] of row) if (i <= j) gain.add(i, j, a * b);

    // Readings tell only differences of angles, so one bus of each island stays at zero.
    const { islandOf, count } = islandsOf(network);
    const fixed = new Int32Array(count);
    islandOf.forEach((island, bus) => (fixed[island] = bus));
    this.gain = new Ldl(gain, (bus) => fixed[islandOf[bus]] === bus);
    this.freedom = this.meters.length - (network.busCount - count);

    const inverse = this.gain.sparseInverse(network.busCount);
    this.sensitivity = new Float64Array(state.length);
    this.meters.forEach((meter, at) => {
      let leverage = 0;
      for (const [i, a] of this.rows[at]) for (const [j, b] of this.rows[at]) leverage += a * inverse.at(i, j) * b;
      if (!critical[meter]) this.sensitivity[meter] = Math.max(0, Math.min(1, 1 - leverage));
    });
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
      this.meters.forEach((meter, at) =>
        this.rows[at].forEach(([bus, value]) => (gradient[bus] += value * residuals[meter])),
      );
      return gradient;
    };
    return estimateAt(this.gain.refine(busCount, gradientAt));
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
