import { InputError } from "../../grid/errors";
import { DEGREE, type Grid } from "../../grid/grid";
import { networkOf } from "../../grid/system";
import { islandBuses } from "../../grid/topology";
import { listOf, plural } from "../../grid/words";
import { Pattern } from "../estimation/pattern";
import { chooseReferences, powerFlow } from "../estimation/power-flow";
import { BlockLu } from "./block-lu";
import { acNetworkOf, BY_ANGLE, BY_FAR, BY_OWN, POWER } from "./network";
import type { AcNetwork, EndPowers, Voltages } from "./network";

export interface AcPowerFlow extends Voltages, EndPowers {
  /** Of Newton's method, from the start that worked. */
  steps: number;
  notices: string[];
}

const MOST_STEPS = 20;
/** In p.u. of power, as in MATPOWER. */
const TOLERANCE = 1e-8;
/** No grid runs this low. The equations have such solutions beside the real one, and Newton's method can find them. */
const LOW_VOLTAGE = 0.6;

/** The AC power flow, by Newton's method with no reactive limits. Angles count from each island's first reference. */
export function acPowerFlow(grid: Grid): AcPowerFlow {
  const network = acNetworkOf(grid);
  const { buses } = grid;
  const { references, notices } = chooseReferences(grid);
  const { islandOf } = islandBuses(networkOf(grid));
  const solve = newton(network, references);
  const fed = new Set(islandOf.filter((_, bus) => buses[bus].generator || buses[bus].reference));
  const starved = new Set(islandOf.filter((island, bus) => !fed.has(island) && buses[bus].load > 0));
  const sources = [...references.keys()].filter((bus) => starved.has(islandOf[bus])).map((bus) => buses[bus].id);
  if (sources.length > 0) {
    const islands = plural(sources.length, "island");
    notices.push(`Assumed a source for ${islands} with load and no generator, at bus ${listOf(sources)}.`);
  }

  const origins = new Map<number, number>();
  for (const [bus, angle] of references) origins.set(islandOf[bus], (buses[bus].phase ?? 0) * DEGREE - angle);
  const filed = solve({
    magnitudes: Float64Array.from(buses, ({ setPoint, voltage }) => setPoint ?? voltage ?? 1),
    angles: Float64Array.from(
      buses,
      ({ phase = 0 }, bus) => references.get(bus) ?? phase * DEGREE - origins.get(islandOf[bus])!,
    ),
  });
  const lowest = ({ magnitudes }: Voltages) => magnitudes.reduce((least, value) => Math.min(least, value));
  let best = filed;
  if (!filed.solved || lowest(filed) < LOW_VOLTAGE) {
    const magnitudes = Float64Array.from(
      buses,
      ({ setPoint, voltage = 1 }, bus) => setPoint ?? (references.has(bus) ? voltage : 1),
    );
    const second = solve({ magnitudes, angles: powerFlow(grid).angles });
    if (!filed.solved && !second.solved) {
      const { worst, unbalance } = filed.unbalance < second.unbalance ? filed : second;
      throw new InputError(
        "the AC power flow does not converge, from the file's voltages or from the DC angles: at its nearest, " +
          `bus ${buses[worst].id} is ${Number(unbalance.toPrecision(3))} MVA out of balance. The grid may be unable to carry its load`,
      );
    }
    if (second.solved && (!filed.solved || lowest(second) > lowest(filed) + 1e-6)) {
      best = second;
      notices.push(
        "The AC power flow found no sound solution from the file's voltages, so it started from the DC angles.",
      );
    }
  }
  const { magnitudes, angles, steps } = best;
  if (lowest(best) < LOW_VOLTAGE) {
    const { id } = buses[magnitudes.indexOf(lowest(best))];
    notices.push(
      `The AC power flow leaves bus ${id} at ${lowest(best).toFixed(2)} p.u., where no real grid would run.`,
    );
  }
  return { magnitudes, angles, ...network.powers(best), steps, notices };
}

/** Returns a solver, which moves the voltages that it is given. If it fails, it says where it was at its nearest. */
function newton(network: AcNetwork, references: Map<number, number>) {
  const { buses, lines, baseMva } = network.grid;
  const { busOf } = network.lines;
  const pairs = lines.map(({ from, to }) => [from, to]);
  const jacobian = new BlockLu(new Pattern(buses.length, pairs, (bus) => references.has(bus)));
  const { entries } = jacobian;
  const diagonal = Int32Array.from(buses.keys(), (bus) => jacobian.place(bus, bus));
  const across = busOf.map((bus, end) => jacobian.place(bus, busOf[end ^ 1]));
  /** How many of its P and Q a bus must balance. */
  const equations = Uint8Array.from(buses, ({ setPoint }, bus) => (references.has(bus) ? 0 : setPoint ? 1 : 2));

  /** Fills in the Jacobian, and returns each bus's P and Q that the voltages leave over. */
  function linearise(voltages: Voltages) {
    entries.fill(0);
    const mismatch = new Float64Array(2 * buses.length);
    buses.forEach(({ generation, load, generationMvar = 0, loadMvar = 0 }, bus) => {
      const magnitude = voltages.magnitudes[bus];
      for (let part = 0; part < equations[bus]; part++) {
        const given = part === 0 ? generation - load : generationMvar - loadMvar;
        mismatch[2 * bus + part] = given - network.shunt(bus, part) * magnitude ** 2;
        entries[diagonal[bus] + 2 * part + 1] = 2 * network.shunt(bus, part) * magnitude;
      }
      // In place of Q's equation: the voltage does not move.
      if (equations[bus] === 1) entries[diagonal[bus] + 3] = 1;
    });
    for (let end = 0; end < busOf.length; end++) {
      const bus = busOf[end];
      const power = network.at(end, voltages);
      for (let part = 0; part < equations[bus]; part++) {
        mismatch[2 * bus + part] -= power[POWER + part];
        entries[diagonal[bus] + 2 * part] += power[BY_ANGLE + part];
        entries[diagonal[bus] + 2 * part + 1] += power[BY_OWN + part];
        if (across[end] < 0) continue;
        entries[across[end] + 2 * part] -= power[BY_ANGLE + part];
        entries[across[end] + 2 * part + 1] += power[BY_FAR + part];
      }
    }
    return mismatch;
  }

  return (voltages: Voltages) => {
    const { magnitudes, angles } = voltages;
    const outcome = { ...voltages, solved: false, steps: 0, unbalance: Infinity, worst: 0 };
    for (; ; outcome.steps++) {
      const mismatch = linearise(voltages).map((power) => (Number.isNaN(power) ? Infinity : power));
      let at = 0;
      for (let other = 1; other < mismatch.length; other++)
        if (Math.abs(mismatch[other]) > Math.abs(mismatch[at])) at = other;
      const unbalance = Math.abs(mismatch[at]);
      if (unbalance < outcome.unbalance) Object.assign(outcome, { unbalance, worst: at >> 1 });
      outcome.solved = unbalance < TOLERANCE * baseMva;
      if (outcome.solved || outcome.steps === MOST_STEPS || unbalance === Infinity) return outcome;

      jacobian.factorise();
      const step = jacobian.solve(mismatch);
      for (let bus = 0; bus < buses.length; bus++) {
        const magnitude = magnitudes[bus] + (equations[bus] === 2 ? step[2 * bus + 1] : 0);
        angles[bus] += step[2 * bus] + (magnitude < 0 ? Math.PI : 0);
        magnitudes[bus] = Math.abs(magnitude);
      }
    }
  };
}
