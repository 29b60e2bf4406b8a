import type { Grid } from "../../grid/grid";
import type { System } from "../../grid/system";
import { islandBuses } from "../../grid/topology";
import type { Fit } from "../estimation/estimator";
import type { Ldl } from "../estimation/ldl";
import { chooseReferences } from "../estimation/power-flow";
import { presentSlots, runOf, voltageMeters, voltageSlot, withReactive } from "../estimation/slots";
import { rowsOf } from "../exact/rows";
import { eliminationOf } from "../exact/structure";
import { angleNode, Equation } from "./equations";
import { GaussNewton } from "./gauss-newton";
import { acNetworkOf, type AcNetwork, type Voltages } from "./network";

/** P and Q of each power, the measured angles, and the voltage at each bus that has a meter or is its island's reference. */
function acSlots(grid: Grid, system: System) {
  const { network } = system;
  const { islandOf } = islandBuses(network);
  const references = [...chooseReferences(grid).references.keys()];
  const firsts = new Set(new Map(references.reverse().map((bus) => [islandOf[bus], bus])).values());
  const read = [...grid.buses.keys()].filter((bus) => firsts.has(bus) || voltageMeters(system, bus).length > 0);
  return withReactive(network, presentSlots(system)).concat(read.map((bus) => voltageSlot(network, bus)));
}

/** The weighted least-squares estimator in AC. The system must be observable in DC: Q and V then mirror P and θ. */
export class AcEstimator {
  readonly slots: number[];
  readonly ac: AcNetwork;
  private readonly solver: GaussNewton;
  private readonly gains = new WeakMap<Voltages, Ldl>();

  constructor(
    grid: Grid,
    private readonly system: System,
  ) {
    this.ac = acNetworkOf(grid);
    this.slots = acSlots(grid, system);
    // As in DC, one angle in each island that has none measured stays where it starts.
    const free = new Set(eliminationOf(rowsOf(system)).pivots.map(({ bus }) => angleNode(bus)));
    const equations = this.slots.map((slot) => new Equation(this.ac, slot));
    this.solver = new GaussNewton(equations, grid.buses.length, (node) => node % 2 === 0 && !free.has(node));
  }

  get equations() {
    return this.solver.equations;
  }

  /** By slot: what the meters read at these voltages, with no noise. */
  readingsAt(voltages: Voltages) {
    const readings = new Float64Array(2 * runOf(this.system.network));
    for (const equation of this.equations) readings[equation.slot] = equation.evaluate(voltages);
    return readings;
  }

  /** Like a control centre's, it starts from the state that it last knew. */
  estimate(readings: Float64Array, start: Voltages): Fit & { voltages: Voltages } {
    const { voltages, residuals, converged } = this.solver.fit(readings, start, this.gainAt(start));
    const { p } = this.ac.powers(voltages);
    return {
      readings,
      residuals,
      flows: p.filter((_, end) => end % 2 === 0),
      ends: p,
      freedom: this.slots.length - this.solver.unknowns,
      // At the estimate itself: a reading that is nearly critical in one state need not be so in another.
      sensitivity: this.sensitivityAt(voltages),
      converged,
      voltages,
    };
  }

  /** Returns what gives the residuals of small errors in the readings of these voltages. */
  linearised(voltages: Voltages) {
    const gain = this.gainAt(voltages);
    return (errors: Float64Array) => {
      this.readingsAt(voltages);
      const step = gain.solve(this.solver.gradient(errors));
      const residuals = errors.slice();
      for (const { slot, nodes, values } of this.equations)
        for (let at = 0; at < nodes.length; at++) residuals[slot] -= values[at] * step[nodes[at]];
      return residuals;
    };
  }

  private gainAt(voltages: Voltages) {
    this.readingsAt(voltages);
    if (!this.gains.has(voltages)) this.gains.set(voltages, this.solver.gain());
    return this.gains.get(voltages)!;
  }

  private sensitivityAt(voltages: Voltages) {
    const sensitivity = new Float64Array(2 * runOf(this.system.network)).fill(NaN);
    const shares = this.gainAt(voltages).unexplained(this.equations);
    this.slots.forEach((slot, at) => (sensitivity[slot] = shares[at] > 1e-12 ? Math.min(1, shares[at]) : 0));
    return sensitivity;
  }
}
