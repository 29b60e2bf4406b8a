import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { seededRandom } from "../../grid/random";
import { networkOf } from "../../grid/system";
import { islandBuses } from "../../grid/topology";
import type { Attack } from "../attack";
import { falsify, replay, type Lie, type Way } from "./lie";
import type { Snapshot } from "./snapshot";

/** How far the whole grid's power strays from the file's, and each bus's from that, as shares. */
const [OVERALL, PER_BUS] = [0.2, 0.05];
/** In MW, for attacks of no given size. */
const [SMALLEST, LARGEST] = [5, 50];
const MOST_DRAWS = 100;

export interface Recipe {
  way: Way;
  targets: { meter: number; attack?: Attack }[];
  size?: number;
  noise: number;
  seed: number;
}

export type Failure = "powerFlow" | "attack" | "estimate";

/** A copy with its loads and generation scaled by about `factor`. What is zero stays zero, and Q follows P. */
export function loadedBy(grid: Grid, factor: number, random: () => number): Grid {
  const { islandOf } = islandBuses(networkOf(grid));
  const stray = () => PER_BUS * (2 * random() - 1);
  const strays = grid.buses.map(() => [stray(), stray()]);
  // Each island's strays are made to cancel. A reference bus on a weak line could not take up their sum.
  const [surplus, power] = [new Float64Array(strays.length), new Float64Array(strays.length)];
  grid.buses.forEach(({ load, generation }, bus) => {
    surplus[islandOf[bus]] += generation * strays[bus][1] - load * strays[bus][0];
    power[islandOf[bus]] += Math.abs(generation) + Math.abs(load);
  });
  const buses = grid.buses.map((bus, at) => {
    const { load, loadMvar = 0, generation, generationMvar = 0 } = bus;
    const share = surplus[islandOf[at]] / (power[islandOf[at]] || 1);
    const drawn = factor * (1 + strays[at][0] + share * Math.sign(load));
    const given = factor * (1 + strays[at][1] - share * Math.sign(generation));
    return {
      ...bus,
      load: drawn * load,
      loadMvar: drawn * loadMvar,
      generation: given * generation,
      generationMvar: given * generationMvar,
    };
  });
  return { ...grid, buses };
}

/**
 * Snapshots without end, each attacked or honest by the toss of a coin. A draw that fails is yielded as its cause, and
 * then made again with the same toss, so that failures do not tilt the classes.
 */
export function* drawSamples(grid: Grid, take: (loaded: Grid) => Snapshot, recipe: Recipe) {
  const { way, targets, size, noise, seed } = recipe;
  const random = seededRandom(seed);
  const newSeed = () => random() * 2 ** 32;
  const anySize = () => (random() < 0.5 ? -1 : 1) * rounded(SMALLEST + (LARGEST - SMALLEST) * random(), 2);

  function draw(isAttacked: boolean) {
    const loadFactor = rounded(1 + OVERALL * (2 * random() - 1), 4);
    const snapshot = solved(() => take(loadedBy(grid, loadFactor, seededRandom(newSeed()))));
    if (!snapshot) return "powerFlow";
    const lie: Lie | undefined = isAttacked
      ? { ...targets[Math.floor(random() * targets.length)], way, size: size ?? anySize() }
      : undefined;
    const falsification = lie && falsify(snapshot, lie);
    if (lie && !falsification) return "attack";
    const fit = replay(snapshot, noise, newSeed(), falsification);
    return fit.converged ? { loadFactor, lie, falsification, fit } : "estimate";
  }

  for (;;) {
    const isAttacked = random() < 0.5;
    for (let draws = 1; ; draws++) {
      const drawn = draw(isAttacked);
      yield drawn;
      if (typeof drawn !== "string") break;
      if (draws === MOST_DRAWS) throw new InputError(`gave up after ${draws} draws in a row. ${ADVICE[drawn]}`);
    }
  }
}

const ADVICE: Record<Failure, string> = {
  powerFlow: "The power flow does not converge under varied load",
  attack: "No AC state gives the target a reading so far from the true one. Try a smaller size",
  estimate: "The estimator does not converge. Try a smaller size, or less noise",
};

const rounded = (value: number, places: number) => Number(value.toFixed(places));

function solved(take: () => Snapshot) {
  try {
    return take();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
