// The small instances of Hendrickx, Johansson, Jungers, Sandberg and Sou. Every line has x = 1.
import { buildGrid, type BusRecord } from "./build";
import { ABSENT, PRESENT, PROTECTED, uniformMetering, writeSetting } from "./meters";
import { flowMeter, FROM_END, Numbering, TO_END } from "./numbering";
import { scenarioOf, type Scenario } from "./scenario";

const PAPER = "Hendrickx, Johansson, Jungers, Sandberg and Sou";

/** What a meter costs. Left out or 0 where there is none, and infinite where it is protected. */
type Cost = number;
type Node = BusRecord & { meter?: Cost };
type Edge = [from: number, to: number, atFrom?: Cost, atTo?: Cost];

function instance(name: string, credit: string, buses: Node[], edges: Edge[]): Scenario {
  const { grid, positions } = buildGrid({ name, credit, buses, branches: edges.map(([from, to]) => ({ from, to })) });
  const metering = uniformMetering(grid, ABSENT);
  [...edges.flatMap(([, , atFrom, atTo]) => [atFrom, atTo]), ...buses.map((bus) => bus.meter)].forEach(
    (cost, meter) => {
      if (cost) writeSetting(metering, meter, cost === Infinity ? { state: PROTECTED } : { state: PRESENT, cost });
    },
  );
  return scenarioOf(grid, positions!, metering);
}

/** The meters of the four-bus example, in the order of the paper's matrices. */
export const FOUR_BUS_METERS = [
  new Numbering(3, 4).injection(0),
  flowMeter(0, FROM_END),
  flowMeter(0, TO_END),
  flowMeter(2, FROM_END),
  flowMeter(1, FROM_END),
];

export const fourBus = () =>
  instance(
    "Four buses",
    `${PAPER}, section II-B. The loads are our own.`,
    [
      { id: 1, generation: 90, reference: true, position: [1, 0], meter: 1 },
      { id: 2, load: 40, position: [2.3, 0] },
      { id: 3, load: 30, position: [0, 0.9] },
      { id: 4, load: 20, position: [3.3, 0.9] },
    ],
    [
      [1, 2, 1, 1],
      [1, 3, 1],
      [2, 4, 1],
    ],
  );

/** Bus 0 is the source s, and bus 3 the sink t. */
export const tableOne = () =>
  instance(
    "Costly buses",
    `A reconstruction that gives all six entries of Table I in ${PAPER}.`,
    [
      { id: 0, position: [0, 1], meter: 2 },
      { id: 1, position: [0.75, 0] },
      { id: 2, position: [1.5, 1], meter: 4 },
      { id: 3, position: [2.8, 1], meter: 4 },
    ],
    [
      [0, 1, 1],
      [0, 2, 1],
      [1, 2, 2],
      [2, 3, 1],
    ],
  );

export const triangle = () =>
  instance(
    "Triangle",
    "",
    [
      { id: 1, position: [0.75, 0], meter: 1 },
      { id: 2, position: [0, 1.15], meter: 1 },
      { id: 3, position: [1.5, 1.15], meter: 1 },
    ],
    [
      [1, 2],
      [2, 3],
      [1, 3],
    ],
  );

export const guardedPath = () =>
  instance(
    "Path",
    "",
    [
      { id: 1, position: [0, 0] },
      { id: 2, position: [1, 0], meter: Infinity },
      { id: 3, position: [2, 0] },
    ],
    [
      [1, 2, 1],
      [2, 3, 1],
    ],
  );

/**
 * Theorem 1's grid for some clauses, each three of the variables 1 to n. Flow 1→0, which is meter 0, has index n + 1
 * exactly when some choice makes one variable of every clause true. Variable i is bus 10 + i, and clause j bus 20 + j.
 * It reads from left to right: the target, the variables, the clauses, and buses 2 and 3, which only clauses need and
 * a partial grid is still without.
 */
export function satisfiability(variables: number, clauses: number[][], { isPartial = false } = {}) {
  const height = 0.85 * (Math.max(variables, clauses.length, 4) + 1);
  const width = 1.45 * height;
  const inColumn = (across: number, at: number, count: number): [number, number] => [
    across * width,
    (height * (at + 0.65)) / (count + 0.3),
  ];
  const numbers = Array.from({ length: variables }, (_, at) => at + 1);
  // The clauses lean away from bus 3, so that the line of one does not graze the next.
  const clauseAt = (j: number) => inColumn(0.82 - (0.16 * (j + 0.5)) / clauses.length, j, clauses.length);
  const thirds: Node[] = [
    { id: 2, position: [width, 0], meter: 1 },
    { id: 3, position: [width, height], meter: 1 },
  ];
  const chain: Edge[] = [
    [1, 2],
    [2, 3],
    [3, 0],
  ];
  return instance(
    "Logic puzzle",
    `The construction of Theorem 1 in ${PAPER}.`,
    [
      { id: 1, position: [0, 0] },
      { id: 0, position: [0, height] },
      ...(isPartial ? [] : thirds),
      ...numbers.map((i): Node => ({
        id: 10 + i,
        name: `x${i}`,
        position: inColumn(0.42, i - 1, Math.max(variables, 4)),
      })),
      ...clauses.map((_, j): Node => ({
        id: 21 + j,
        name: `c${j + 1}`,
        position: clauseAt(j),
        meter: 1,
      })),
    ],
    [
      [1, 0, 1],
      ...(isPartial ? [] : chain),
      // These lines cross beside the variables, so their meters are at the far ends.
      ...numbers.flatMap((i): Edge[] => [
        [10 + i, 1, 0, 1],
        [10 + i, 0, 0, 1],
      ]),
      ...clauses.flatMap((clause, j): Edge[] => [[21 + j, 3, 0, 1], ...clause.map((i): Edge => [21 + j, 10 + i])]),
    ],
  );
}
