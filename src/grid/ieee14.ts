import { buildGrid } from "./build";
import { scenarioOf, type Scenario } from "./scenario";

// prettier-ignore
const IEEE14_BUSES: [load: number, generation: number | null, x: number, y: number][] = [
  [0, 232.4, 0, 3.2],  [21.7, 40, 1.3, 4.4],   [94.2, 0, 3.9, 4.4],   [47.8, null, 3.9, 3.2], [7.6, null, 1.3, 3.2],
  [11.2, 0, 1.3, 2],   [0, null, 5.2, 2.6],    [0, 0, 6.4, 2.6],      [29.5, null, 4.6, 1.4], [9, null, 3.55, 2],
  [3.5, null, 2.45, 2], [6.1, null, 0, 1.2],   [13.5, null, 1.3, 0.5], [14.9, null, 3.3, 0.5],
];

// prettier-ignore
const IEEE14_LINES: [from: number, to: number, r: number, x: number, charging: number, tap?: number][] = [
  [1, 2, 0.01938, 0.05917, 0.0528], [1, 5, 0.05403, 0.22304, 0.0492], [2, 3, 0.04699, 0.19797, 0.0438],
  [2, 4, 0.05811, 0.17632, 0.034], [2, 5, 0.05695, 0.17388, 0.0346], [3, 4, 0.06701, 0.17103, 0.0128],
  [4, 5, 0.01335, 0.04211, 0], [4, 7, 0, 0.20912, 0, 0.978], [4, 9, 0, 0.55618, 0, 0.969],
  [5, 6, 0, 0.25202, 0, 0.932], [6, 11, 0.09498, 0.1989, 0], [6, 12, 0.12291, 0.25581, 0],
  [6, 13, 0.06615, 0.13027, 0], [7, 8, 0, 0.17615, 0], [7, 9, 0, 0.11001, 0],
  [9, 10, 0.03181, 0.0845, 0], [9, 14, 0.12711, 0.27038, 0], [10, 11, 0.08205, 0.19207, 0],
  [12, 13, 0.22092, 0.19988, 0], [13, 14, 0.17093, 0.34802, 0],
];

const LOAD_MVAR = [0, 12.7, 19, -3.9, 1.6, 7.5, 0, 0, 16.6, 5.8, 1.8, 1.6, 5.8, 5];
/** By bus number. */
const SET_POINTS: Partial<Record<number, number>> = { 1: 1.06, 2: 1.045, 3: 1.01, 6: 1.07, 8: 1.09 };
const SHUNT_MVAR: Partial<Record<number, number>> = { 9: 19 };

export function ieee14(): Scenario {
  const { grid, positions } = buildGrid({
    name: "IEEE 14",
    credit: "American Electric Power system of February 1962, from the University of Washington's test case archive.",
    ac: true,
    buses: IEEE14_BUSES.map(([load, generation, x, y], at) => ({
      id: at + 1,
      load,
      loadMvar: LOAD_MVAR[at],
      shuntMvar: SHUNT_MVAR[at + 1],
      setPoint: SET_POINTS[at + 1],
      generation: generation ?? 0,
      generator: generation !== null,
      reference: at === 0,
      zeroInjection: true,
      position: [x, y],
    })),
    branches: IEEE14_LINES.map(([from, to, r, x, charging, tap]) => ({ from, to, r, x, charging, tap })),
  });
  return scenarioOf(grid, positions!);
}
