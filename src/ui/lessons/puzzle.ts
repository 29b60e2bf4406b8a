import type { Grid } from "../../grid/grid";
import { ABSENT } from "../../grid/meters";
import { flowMeters } from "../../grid/numbering";
import { satisfiability } from "../../grid/paper";
import type { Angles } from "../../grid/readings";
import type { Scenario } from "../../grid/scenario";
import type { Spotlight } from "../../picture/spotlight";
import { effectOf } from "./shift-picture";
import { isUnchanged } from "./straying";

/** The puzzle that the lesson builds a grid for. It has no solution, and has one without any of its clauses. */
export const PUZZLE = {
  variables: 4,
  clauses: [
    [1, 2, 3],
    [2, 3, 4],
    [1, 3, 4],
    [1, 2, 4],
  ],
};

/** Kept by the grid, so that undo and redo carry it too. An edited grid has none. */
const puzzles = new WeakMap<Grid, typeof PUZZLE & { scenario: Scenario }>();

export const puzzleOf = ({ grid }: Scenario) => puzzles.get(grid);

export function posed(variables: number, clauses: number[][], options?: { isPartial: boolean }) {
  const scenario = satisfiability(variables, clauses, options);
  puzzles.set(scenario.grid, { variables, clauses, scenario });
  return scenario;
}

/** Only then does the index answer the puzzle: other reactances, meters or attackers break the construction. */
export const isAsPosed = (now: Scenario) => puzzles.has(now.grid) && isUnchanged(now, puzzleOf(now)!.scenario);

const FRACTIONS: Record<string, string> = { "0.33": "⅓", "0.5": "½", "0.67": "⅔" };

function fraction(value: number) {
  const text = String(Number(value.toFixed(2)));
  return FRACTIONS[text] ?? text.replace("-", "−");
}

/** A puzzle's grid with its metered lines picked out and, given some shifts, the meters that they falsify. */
export function puzzlePicture(scenario: Scenario, caption: string, angles?: Angles): Spotlight {
  const { grid, metering } = scenario;
  const falsified = angles ? effectOf(scenario, angles).falsified : [];
  const metered = [...grid.lines.keys()].filter((line) =>
    flowMeters(line).some((end) => metering.state[end] !== ABSENT),
  );
  const isFalse = (line: number) => flowMeters(line).some((end) => falsified.includes(end));
  const groups: Spotlight["lines"] = [
    { lines: metered.filter((line) => !isFalse(line)), tone: "ink", key: "metered line" },
    { lines: metered.filter(isFalse), tone: "attack", dashed: true, key: "changed line" },
  ];
  return {
    caption,
    plain: true,
    bare: true,
    lines: groups.filter(({ lines }) => lines.length > 0),
    rings: angles && [{ meters: falsified, tone: "attack", key: "falsified" }],
    tags:
      angles &&
      grid.buses.flatMap((_, bus) => {
        const shift = fraction(angles.get(bus) ?? 0);
        return shift === "0"
          ? []
          : { bus, text: `shift ${shift}`, tone: "attack" as const, key: "fake shift (0 elsewhere)" };
      }),
  };
}
