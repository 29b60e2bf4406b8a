import type { Positions } from "../grid/grid";
import { seededRandom } from "../grid/random";
import { corridorsOf, degreeOf, sizeOf, type Adjacency } from "./adjacency";
import { finestLevel } from "./coarsen";
import { drawByForces } from "./forces";
import { medianLength, scale, turnLevel, widen } from "./geometry";
import { polish, polishBudget } from "./polish";
import { separate } from "./separate";

const SEED = 1;
/** The median line before polishing, which draws lines in a little. */
const ROOMY = 1.1;
/** Per bus. Around a big hub, lines of length 1 would leave less than this, so they stay longer. */
const LEAST_AREA = 0.8;
/** Stretching a polished drawing by more would spoil its angles. */
const LAST_STRETCH = 1.1;

/** Draws a connected graph. Islands share the effort by size, so many take no longer than one of the same total. */
export function drawIsland(graph: Adjacency, busCount: number): Positions {
  const size = sizeOf(graph);
  if (size <= 3) return drawTiny(graph);
  const random = seededRandom(SEED);
  const ends = corridorsOf(graph);
  const attempts = Math.ceil(((size < 150 ? 12 : 8) * size) / busCount);
  const xy = drawByForces(finestLevel(graph), random, attempts);
  widen(xy);
  resize(xy, ends, ROOMY);
  separate(xy, 20);

  polish(graph, xy, random, polishBudget(size, busCount));
  turnLevel(xy);
  widen(xy, LAST_STRETCH);
  resize(xy, ends, 1);
  separate(xy, 100);
  return xy;
}

/** A triangle, or a level row. */
function drawTiny(graph: Adjacency) {
  if (graph.items.length === 6) return Float64Array.of(0.5, -Math.sqrt(0.75), 0, 0, 1, 0);
  if (sizeOf(graph) < 3) return Float64Array.of(0, 0, 1, 0).slice(0, 2 * sizeOf(graph));
  const middle = [0, 1, 2].findIndex((bus) => degreeOf(graph, bus) === 2);
  return Float64Array.from([0, 1, 2].flatMap((bus) => [(bus - middle + 4) % 3, 0]));
}

/** Takes a drawing centred on the origin. Its area is judged as that of a disc with the same moment of inertia. */
function resize(xy: Positions, ends: Int32Array, median: number) {
  const size = xy.length / 2;
  const area = (2 * Math.PI * xy.reduce((sum, value) => sum + value * value, 0)) / size;
  scale(xy, Math.max(median / medianLength(ends, xy), Math.sqrt((LEAST_AREA * (size - 1)) / area)));
}
