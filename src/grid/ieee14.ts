import { buildGrid } from "./build";
import { scenarioOf, type Scenario } from "./scenario";

// prettier-ignore
const IEEE14_BUSES: [load: number, generation: number | null, x: number, y: number][] = [
  [0, 232.4, 0, 3.2],  [21.7, 40, 1.3, 4.4],   [94.2, 0, 3.9, 4.4],   [47.8, null, 3.9, 3.2], [7.6, null, 1.3, 3.2],
  [11.2, 0, 1.3, 2],   [0, null, 5.2, 2.6],    [0, 0, 6.4, 2.6],      [29.5, null, 4.6, 1.4], [9, null, 3.55, 2],
  [3.5, null, 2.45, 2], [6.1, null, 0, 1.2],   [13.5, null, 1.3, 0.5], [14.9, null, 3.3, 0.5],
];

// prettier-ignore
const IEEE14_LINES: [from: number, to: number, x: number, tap?: number][] = [
  [1, 2, 0.05917], [1, 5, 0.22304], [2, 3, 0.19797], [2, 4, 0.17632], [2, 5, 0.17388],
  [3, 4, 0.17103], [4, 5, 0.04211], [4, 7, 0.20912, 0.978], [4, 9, 0.55618, 0.969], [5, 6, 0.25202, 0.932],
  [6, 11, 0.1989], [6, 12, 0.25581], [6, 13, 0.13027], [7, 8, 0.17615], [7, 9, 0.11001],
  [9, 10, 0.0845], [9, 14, 0.27038], [10, 11, 0.19207], [12, 13, 0.19988], [13, 14, 0.34802],
];

export function ieee14(): Scenario {
  const { grid, positions } = buildGrid({
    name: "IEEE 14",
    credit: "American Electric Power system of February 1962, from the University of Washington's test case archive.",
    buses: IEEE14_BUSES.map(([load, generation, x, y], at) => ({
      id: at + 1,
      load,
      generation: generation ?? 0,
      generator: generation !== null,
      reference: at === 0,
      zeroInjection: true,
      position: [x, y],
    })),
    branches: IEEE14_LINES.map(([from, to, x, tap]) => ({ from, to, x, tap })),
  });
  return scenarioOf(grid, positions!);
}
