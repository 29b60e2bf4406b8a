import { satisfiability } from "../../../grid/paper";
import type { Lesson } from "../lesson";

const FIRST_CLAUSES = [
  [1, 2, 3],
  [2, 3, 4],
];
const HARD_CLAUSES = [...FIRST_CLAUSES, [1, 3, 4], [1, 2, 4]];

export const npHard: Lesson = {
  id: "np-hard",
  title: "Why it is NP-hard",
  summary: "Edit a logic puzzle, and watch a grid’s index give its answer.",
  exhibit: "clauses",
  steps: [
    {
      text: "A hard puzzle: given clauses of three variables each, make exactly one variable of every clause true. Theorem 1 builds a grid from any such puzzle, so that the index of flow 1→0 gives the answer.",
      scenario: () => satisfiability(4, FIRST_CLAUSES),
      select: "flow 1→0",
      tab: "lessons",
      tool: "inspect",
    },
    {
      text: "The attack must pull buses 1 and 0 apart. Each of the n variable buses is tied to both by metered lines, so it costs one meter if it sides with either, and two if not. With the target, that is at least n + 1.",
    },
    {
      text: "To pay nothing more, each clause bus must sit a third of the way up, at the mean of its three variables: exactly one of them sides with bus 1. Here the index is {flow 1→0}, and the attack spells out a solution.",
    },
    {
      text: "We start you on four clauses that have no solution. Edit them, and watch the index, now {flow 1→0}. A fast method for every index would solve every such puzzle, so in general only a search can be exact. Real grids are, luckily, kinder.",
      scenario: () => satisfiability(4, HARD_CLAUSES),
      editable: true,
    },
  ],
};
