import type { Positions } from "../grid/grid";
import { corridorsOf, sizeOf } from "./adjacency";
import { coarsen, type Level } from "./coarsen";
import { ASPECT, countCrossings, turnLevel } from "./geometry";
import { Repulsion } from "./repulsion";

/** The first level of at most this many nodes is drawn several times, as its folds are never undone later. */
const CONTEST_SIZE = 320;
const SPRING = 5;
/** Nodes per unit of area. A denser drawing has more crossings, and a looser one more blank space. */
const DENSITY = 0.4;
const STEPS = 70;
const MOMENTUM = 0.8;

/** Draws a connected graph from the drawing of a coarser one. */
export function drawByForces(level: Level, random: () => number, attempts: number): Positions {
  const size = sizeOf(level);
  if (size <= CONTEST_SIZE && attempts > 1) return leastCrossed(level, random, attempts);
  const xy = Float64Array.from({ length: 2 * size }, () => random() - 0.5);
  if (size > 3) {
    const { coarse, parentOf } = coarsen(level, random);
    const centres = drawByForces(coarse, random, attempts);
    const growth = Math.sqrt(size / sizeOf(coarse));
    parentOf.forEach((parent, node) => {
      const spread = 0.7 * growth * Math.sqrt(coarse.mass[parent]);
      xy[2 * node] = growth * centres[2 * parent] + spread * xy[2 * node];
      xy[2 * node + 1] = growth * centres[2 * parent + 1] + spread * xy[2 * node + 1];
    });
  }
  turnLevel(xy);
  relax(level, xy);
  return xy;
}

function leastCrossed(level: Level, random: () => number, attempts: number) {
  const ends = corridorsOf(level);
  let best = drawByForces(level, random, 1);
  let fewest = countCrossings(ends, best);
  for (let attempt = 1; attempt < attempts; attempt++) {
    const xy = drawByForces(level, random, 1);
    const crossings = countCrossings(ends, xy);
    if (crossings < fewest) [best, fewest] = [xy, crossings];
  }
  return best;
}

/**
 * Lines pull, nodes repel as charges do in a plane, and a bowl holds them together. Such charges fill a bowl
 * at an even density, here in an ellipse of the wanted aspect, so neither the core clumps nor the rim flies out.
 */
function relax({ first, items, mass, weight }: Level, xy: Positions) {
  const repulsion = new Repulsion(xy, mass);
  const field = new Float64Array(xy.length);
  const velocity = new Float64Array(xy.length);
  const bowlX = (2 * Math.PI * DENSITY) / (1 + ASPECT);
  const bowlY = bowlX * ASPECT;
  for (let step = 0; step < STEPS; step++) {
    if (step % 8 === 0) repulsion.rebuild();
    repulsion.measure(field);
    const left = 1 - step / STEPS;
    const limit = 0.05 + 0.5 * left;
    // Stiff springs drag tangles apart; slack ones then let the nodes spread.
    const spring = SPRING * (1 + 2 * left * left);
    for (let node = 0; node < mass.length; node++) {
      const x = xy[2 * node];
      const y = xy[2 * node + 1];
      let forceX = mass[node] * (field[2 * node] - bowlX * x);
      let forceY = mass[node] * (field[2 * node + 1] - bowlY * y);
      let stiffness = 4 * mass[node];
      for (let at = first[node]; at < first[node + 1]; at++) {
        const dx = xy[2 * items[at]] - x;
        const dy = xy[2 * items[at] + 1] - y;
        const pull = spring * weight[at];
        forceX += pull * dx;
        forceY += pull * dy;
        stiffness += pull;
      }
      const moveX = MOMENTUM * velocity[2 * node] + forceX / stiffness;
      const moveY = MOMENTUM * velocity[2 * node + 1] + forceY / stiffness;
      const share = Math.min(1, limit / Math.sqrt(moveX * moveX + moveY * moveY));
      xy[2 * node] += velocity[2 * node] = share * moveX;
      xy[2 * node + 1] += velocity[2 * node + 1] = share * moveY;
    }
  }
}
