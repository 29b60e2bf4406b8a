import { X } from "lucide-react";
import { statusOf } from "../../analysis/bounds";
import type { Grid } from "../../grid/grid";
import { busesById } from "../../grid/names";
import { satisfiability } from "../../grid/paper";
import { listOf } from "../../grid/words";
import { useResults } from "../../store/results";
import { commit, newId, useGrid, useSystem } from "../../store/work";
import { IconButton } from "../parts/IconButton";

const [LEAST_VARIABLES, MOST_VARIABLES, MOST_CLAUSES] = [3, 6, 6];
const TARGET = 0;

/** The puzzle is read off the grid, so that undo and redo carry it too. */
function puzzleOf({ buses, lines }: Grid) {
  const variables = buses.filter(({ name }) => name.startsWith("x")).length;
  const clauses = buses.flatMap(({ name }, bus) =>
    name.startsWith("c")
      ? [
          lines
            .filter(({ from, to }) => from === bus && buses[to].name.startsWith("x"))
            .map(({ to }) => buses[to].id - 10),
        ]
      : [],
  );
  return { variables, clauses };
}

const pose = (variables: number, clauses: number[][]) =>
  commit("change the clauses", { id: newId(), scenario: satisfiability(variables, clauses), selection: TARGET });

export function Clauses() {
  const { variables, clauses } = puzzleOf(useGrid());
  const numbers = Array.from({ length: variables }, (_, at) => at + 1);
  // A clause always has three variables, so a new one takes the place of its oldest.
  const choose = (at: number, variable: number) =>
    clauses[at].includes(variable) || pose(variables, clauses.with(at, [...clauses[at].slice(1), variable]));
  const lastIsUsed = clauses.some((clause) => clause.includes(variables));
  return (
    <>
      <h2>Exactly one of each three is true</h2>
      {clauses.map((clause, at) => (
        <div key={at} className="row clause" role="group" aria-label={`Clause ${at + 1}`}>
          <small>c{at + 1}</small>
          {numbers.map((variable) => (
            <button
              key={variable}
              className="button"
              aria-pressed={clause.includes(variable)}
              onClick={() => choose(at, variable)}
            >
              x{variable}
            </button>
          ))}
          <IconButton
            label={`Remove clause ${at + 1}`}
            Icon={X}
            onClick={() => pose(variables, clauses.toSpliced(at, 1))}
          />
        </div>
      ))}
      <div className="row">
        <button
          className="button"
          disabled={clauses.length >= MOST_CLAUSES}
          onClick={() => pose(variables, [...clauses, numbers.slice(-3)])}
        >
          Add a clause
        </button>
        <button className="button" disabled={variables >= MOST_VARIABLES} onClick={() => pose(variables + 1, clauses)}>
          Add a variable
        </button>
        <button
          className="button"
          disabled={variables <= LEAST_VARIABLES || lastIsUsed}
          onClick={() => pose(variables - 1, clauses)}
        >
          Remove x{variables}
        </button>
      </div>
      <p className="card" role="status">
        <Answer variables={variables} clauses={clauses} />
      </p>
    </>
  );
}

function Answer({ variables, clauses }: ReturnType<typeof puzzleOf>) {
  const grid = useGrid();
  const { state, cost } = useSystem();
  const { bounds, phase, selected } = useResults();
  const built = satisfiability(variables, clauses);
  const asBuilt =
    grid.name === built.grid.name &&
    state.every((one, meter) => one === built.metering.state[meter] && cost[meter] === 1);
  if (!asBuilt) return "The grid has been edited, so it is no longer Theorem 1’s. Undo that, or change a clause.";
  if (!bounds || phase === "cutting" || statusOf(bounds, TARGET) !== "exact")
    return "The exact index is not known yet.";

  const index = bounds.index[TARGET];
  if (index > variables + 1)
    return `The index is ${index}, more than n + 1 = ${variables + 1}, so there is no solution.`;
  const angles = selected?.meter === TARGET && selected.attack?.cost === index ? selected.attack.angles : undefined;
  const angleOf = (id: number) => angles?.get(busesById(grid).get(id)!);
  const truths = grid.buses
    .filter(({ id, name }) => name.startsWith("x") && angleOf(id) === angleOf(1))
    .map(({ name }) => name);
  return `The index is ${index} = n + 1, so there is a solution${angles && truths.length > 0 ? `: make only ${listOf(truths, 6)} true` : ""}.`;
}
