import { seededRandom } from "../../grid/random";
import { channelsOf, metersTouched, readingOf, type Angles } from "../../grid/readings";
import type { System } from "../../grid/system";
import { anchoredIslands, islandBuses, members } from "../../grid/topology";
import type { Attack } from "../attack";
import { totalCost } from "../costs";
import { reduce } from "../modular";
import type { Witness } from "./circuits";
import { Elimination } from "./elimination";
import { allRows, metersOfRows, readingResidue, rowsOf } from "./rows";
import { anglesOf, witnessOf } from "./witness";

/** A reading that should be zero may be this share of the flows that cancel in it. */
const ROUNDING = 1e-6;
const MOST_TRIES = 20;

/** Solves a witness for real angles, the same whichever of its meters is asked for, and checks them on H. */
export function realise(system: System, meter: number, given: Witness): Attack {
  const rows = rowsOf(system);
  const target = given.rows.reduce((a, b) => Math.min(a, b));
  const witness = given.buses ? given : witnessOf(rows, anglesOf(rows, given));
  const attacked = new Set(witness.rows);
  const buses = witness.buses ?? [...Array(rows.busCount).keys()];
  const near = witness.buses ? [...new Set(buses.flatMap((bus) => [...members(rows.rowsAt, bus)]))] : allRows(rows);
  const excused = new Set(witness.excused);
  const counted = near.filter((row) => !excused.has(row));
  const held = counted.filter((row) => row === target || !attacked.has(row));
  const elimination = new Elimination(rows, held, {
    tierOf: (row) => (row === target ? Infinity : 0),
    buses: witness.buses && new Set(buses),
    accurate: true,
  });

  // Raising one free bus gives the plainest attack. If that leaves out rows of the witness, raise them all at random.
  const [plainest] = elimination.reduced.get(target)!.keys();
  const random = seededRandom(1);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const residues = new Float64Array(rows.busCount);
    if (tries === 0) residues[plainest] = 1;
    else for (const bus of buses) residues[bus] = 1 + Math.floor(random() * 2 ** tries);
    const reals = residues.slice();
    elimination.complete(residues, reals);
    if (!witness.rows.every((row) => readingResidue(rows, row, residues) !== 0)) continue;

    const angles = tidied(system, residues, reals, buses);
    const changed = counted.filter((row) => readingResidue(rows, row, residues) !== 0);
    const meters = metersOfRows(rows, changed);
    return checked(system, meter, { angles, meters, cost: totalCost(system, meters) });
  }
  throw new Error("found no angles for an attack that the search reported");
}

/** Equal angles are made exactly equal, most of each island stays at zero, and the largest change is 1. */
function tidied(system: System, residues: Float64Array, reals: Float64Array, buses: number[]): Angles {
  const { islandOf, busesOf } = islandBuses(system.network);
  const angles: Angles = new Map();
  let largest = 0;
  const moved = buses.filter((bus) => residues[bus] !== 0).sort((a, b) => a - b);
  for (const island of new Set(moved.map((bus) => islandOf[bus]))) {
    // Zero stays where it is if most of the island is there already, or if an angle is read against it.
    const keepsZero = 2 * moved.length < members(busesOf, island).length || anchoredIslands(system).has(island);
    const visited = keepsZero ? moved.filter((bus) => islandOf[bus] === island) : members(busesOf, island);
    const levels = new Map([[0, { residue: 0, real: 0, size: 0 }]]);
    let base = levels.get(0)!;
    for (const bus of visited) {
      const level = levels.get(residues[bus]) ?? { residue: residues[bus], real: reals[bus], size: 0 };
      levels.set(residues[bus], level);
      if (!keepsZero && ++level.size > base.size) base = level;
    }
    for (const bus of visited) {
      const angle = levels.get(residues[bus])!.real - base.real;
      if (reduce(residues[bus] - base.residue) !== 0 && angle !== 0) angles.set(bus, angle);
      if (Math.abs(angle) > Math.abs(largest)) largest = angle;
    }
  }
  for (const [bus, angle] of angles) angles.set(bus, angle / largest);
  return angles;
}

/** H in plain floating point, which shares nothing with the search, must agree that no other meter moves. */
function checked(system: System, meter: number, attack: Attack) {
  const { network } = system;
  const falsified = new Set(attack.meters);
  const moves = (other: number) => {
    const { value, size } = readingOf(network, other, attack.angles);
    return !(Math.abs(value) <= ROUNDING * Math.max(size, 1e-3));
  };
  const stray = metersTouched(system, attack.angles).some(
    (other) => !falsified.has(other) && channelsOf(network, other).some(moves),
  );
  if (stray || !falsified.has(meter) || attack.cost === Infinity) throw new Error("an attack failed its check on H");
  return attack;
}
