import type { Lesson, Step } from "../lesson";
import { isAsPosed, posed, PUZZLE, puzzlePicture } from "../puzzle";
import { anglesOf } from "../shift-picture";
import { BASICS, INDEX } from "./common";

const { variables, clauses } = PUZZLE;
const whole = () => posed(variables, clauses);

const shifting =
  (shifts: Record<number, number>, caption: string): Step["draw"] =>
  (scenario) =>
    puzzlePicture(scenario, caption, anglesOf(scenario.grid, shifts));

export const npHard: Lesson = {
  id: "np-hard",
  title: "Why it is NP-hard",
  summary: "Build a grid, piece by piece, whose index solves a logic puzzle.",
  exhibit: "clauses",
  steps: [
    {
      text: "A meter’s index is the fewest meters to falsify so that a lie in it goes unseen. We will build a grid whose index solves the logic puzzle shown. Start with the target: to change [flow 1→0], fake a shift in the angle of [bus 1].",
      scenario: () => posed(0, [], { isPartial: true }),
      select: "flow 1→0",
      tab: "lessons",
      tool: "inspect",
      plain: true,
      defines: { "Bus angle": BASICS["Bus angle"], ...INDEX },
      draw: shifting({ 1: 1 }, "The ends of the line shift by 1 and by 0, so its meter must be falsified."),
    },
    {
      text: "[Variable x1|bus 11] becomes a bus with [two metered lines|lines 11–1, 11–0]. Shift it by 1, like [bus 1], and call that true. Or leave it at 0, like [bus 0]: false. Either way just one of its lines changes. Any other shift changes both.",
      scenario: () => posed(1, [], { isPartial: true }),
      draw: shifting({ 1: 1, 11: 1 }, "Here x1 is true. That makes 2 falsified meters."),
    },
    {
      text: "Do the same for [all four variables|buses 11, 12, 13, 14]. Each costs at least one meter, and [the target|flow 1→0] one more, so no attack takes fewer than 5. An attack with exactly 5 has made every variable true or false.",
      scenario: () => posed(variables, [], { isPartial: true }),
      draw: shifting({ 1: 1, 11: 1 }, "Here x1 is true and the others are false: 5 falsified meters."),
    },
    {
      text: "An injection meter stays honest only if its bus shifts by its neighbours’ average. That holds [buses 2 and 3] at ⅔ and ⅓, and [a metered line|line 21–3] holds [clause c1|bus 21] at ⅓ too. So exactly one of [its variables|buses 11, 12, 13] must be true.",
      defines: { "Injection meter": BASICS["Injection meter"] },
      scenario: () => posed(variables, clauses.slice(0, 1)),
      draw: shifting(
        { 1: 1, 11: 1, 2: 2 / 3, 3: 1 / 3, 21: 1 / 3 },
        "The clause is satisfied, so it adds nothing: still 5 falsified meters.",
      ),
    },
    {
      text: "Add [the other three clauses|buses 22, 23, 24] in the same way. A satisfied clause is free, and a broken one forces more meters to lie. Try the puzzle in your head. What is the index of [flow 1→0] now?",
      scenario: whole,
      ask: { choices: ["Less than 5", "Exactly 5", "More than 5"], right: 2 },
      draw: (scenario) =>
        puzzlePicture(scenario, "The whole puzzle as a grid: each clause is joined to its three variables."),
    },
    {
      text: "The index of [flow 1→0] is {flow 1→0}. Edit the clauses: it always tells whether there is a solution. So a fast method for every index would solve all such puzzles, and nobody knows one: the problem is “NP-hard” (the paper’s Theorem\u00a01).",
      editable: isAsPosed,
    },
  ],
};
