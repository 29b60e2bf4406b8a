// Between an attack's angles, as residues, and the rows that it changes.
import { memoised } from "../../grid/system";
import { reduce } from "../modular";
import type { Witness } from "./circuits";
import { roundedIn } from "./rounding";
import { readingResidue, type Matrix, type Rows } from "./rows";
import { eliminationOf } from "./structure";

const dependencyOf = memoised((matrix: Matrix) => eliminationOf(matrix).randomDependency());

/** A witness that came from the rank has one or two rows and no angles. The elimination that found it gives them. */
export function anglesOf(matrix: Matrix, { rows: [one, other], buses, residues }: Witness): Float64Array {
  if (buses) {
    const angles = new Float64Array(matrix.busCount);
    buses.forEach((bus, at) => (angles[bus] = residues![at]));
    return angles;
  }
  const readings = new Float64Array(matrix.count).fill(1, one, one + 1);
  // Two rows that keep one ratio in every dependency must cancel in it.
  if (other !== undefined) [readings[one], readings[other]] = [dependencyOf(matrix)[other], -dependencyOf(matrix)[one]];
  return eliminationOf(matrix).anglesFor(readings)!;
}

/** Whether any row reads an angle by itself. If none does, only differences count. */
const isAnchored = memoised(({ first, count }: Matrix) =>
  first.some((at, row) => row < count && first[row + 1] - at === 1),
);

export function witnessOf(rows: Rows, angles: Float64Array): Witness {
  // The level that most buses share stays put (Boyer and Moore's vote).
  let [level, lead] = [0, 0];
  for (let bus = isAnchored(rows) ? Infinity : 0; bus < angles.length; bus++) {
    if (lead === 0) level = angles[bus];
    lead += angles[bus] === level ? 1 : -1;
  }
  const [buses, residues]: number[][] = [[], []];
  for (let bus = 0; bus < angles.length; bus++) {
    if (angles[bus] === level || reduce(angles[bus] - level) === 0) continue;
    buses.push(bus);
    residues.push(reduce(angles[bus] - level));
  }
  const excused = roundedIn(rows);
  const changed = rowsChanged(rows, buses, angles).filter((row) => !excused.has(row));
  return { rows: changed, buses, residues, excused: [...excused] };
}

function rowsChanged(matrix: Matrix, buses: number[], angles: Float64Array) {
  const { first, items } = matrix.rowsAt;
  const near = new Set<number>();
  for (const bus of buses) for (let at = first[bus]; at < first[bus + 1]; at++) near.add(items[at]);
  return [...near].filter((row) => readingResidue(matrix, row, angles) !== 0);
}

/** What the angles of some attacks do to another matrix over the same buses. Buses that it does not read stay put. */
export function carriedOver(witnesses: Witness[], matrix: Matrix): Witness[] {
  const { first } = matrix.rowsAt;
  const angles = new Float64Array(matrix.busCount);
  return witnesses.map(({ buses: all = [], residues: given }) => {
    all.forEach((bus, at) => (angles[bus] = given![at]));
    const buses = all.filter((bus) => first[bus + 1] > first[bus]);
    const witness = { rows: rowsChanged(matrix, buses, angles), buses, residues: buses.map((bus) => angles[bus]) };
    for (const bus of all) angles[bus] = 0;
    return witness;
  });
}
