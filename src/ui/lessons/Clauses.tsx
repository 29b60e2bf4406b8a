import { X } from "lucide-react";
import { useMemo } from "react";
import { statusOf } from "../../analysis/bounds";
import { busesById } from "../../grid/names";
import { listOf } from "../../grid/words";
import { useResults } from "../../store/results";
import { useView } from "../../store/view";
import { commit, newId, useWork } from "../../store/work";
import { useSpotlight } from "../drawing/stage";
import { IconButton } from "../parts/IconButton";
import { isAsPosed, posed, PUZZLE, puzzleOf, puzzlePicture } from "./puzzle";
import { npHard } from "./scripts/np-hard";

const [LEAST_VARIABLES, MOST_VARIABLES, MOST_CLAUSES] = [3, 6, 6];
const TARGET = 0;

/** The puzzle that was last posed, whatever has been done to its grid since. */
const usePuzzle = () =>
  useWork((work) => [...work.past, work].map(({ scenario }) => puzzleOf(scenario)).findLast(Boolean) ?? PUZZLE);

const pose = (variables: number, clauses: number[][]) =>
  commit("change the clauses", { id: newId(), scenario: posed(variables, clauses), selection: TARGET });

export function Clauses() {
  const isBuilt = useView(({ lesson }) => !lesson || npHard.steps[lesson.step]?.editable);
  return (
    <>
      <h2>The puzzle</h2>
      <p>Make each variable true or false, so that every clause has exactly one true variable.</p>
      {isBuilt ? <Editor /> : <Progress />}
    </>
  );
}

/** The lesson's own puzzle, and how much of it the grid has so far. */
function Progress() {
  const built = usePuzzle().clauses.length;
  return (
    <table className="figures puzzle" aria-label="The clauses">
      <tbody>
        {PUZZLE.clauses.map((clause, at) => (
          <tr key={at}>
            <th>
              Clause c{at + 1}: exactly one of <strong>{listOf(clause.map((variable) => `x${variable}`))}</strong>
            </th>
            <td>{at < built && "in the grid"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Editor() {
  const { variables, clauses } = usePuzzle();
  const numbers = Array.from({ length: variables }, (_, at) => at + 1);
  // A clause always has three variables, so a new one takes the place of its oldest.
  const choose = (at: number, variable: number) =>
    clauses[at].includes(variable) || pose(variables, clauses.with(at, [...clauses[at].slice(1), variable]));
  const lastIsUsed = clauses.some((clause) => clause.includes(variables));
  return (
    <>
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
        <Answer variables={variables} />
      </p>
    </>
  );
}

function Answer({ variables }: { variables: number }) {
  const scenario = useWork((work) => work.scenario);
  const { grid } = scenario;
  const { bounds, phase, selected } = useResults();
  const asBuilt = isAsPosed(scenario);
  const index =
    bounds && phase !== "cutting" && statusOf(bounds, TARGET) === "exact" ? bounds.index[TARGET] : undefined;
  const attack = selected?.meter === TARGET && selected.attack?.cost === index ? selected.attack : undefined;
  // An attack may be moved and scaled at will. The lesson has bus 1 at 1 and bus 0 at 0.
  const angles = useMemo(() => {
    if (!asBuilt || !attack) return undefined;
    const [one, zero] = [1, 0].map((id) => attack.angles.get(busesById(grid).get(id)!) ?? 0);
    return new Map(grid.buses.map((_, bus) => [bus, ((attack.angles.get(bus) ?? 0) - zero) / (one - zero)]));
  }, [asBuilt, attack, grid]);
  const isSolved = index === variables + 1;
  useSpotlight(
    useMemo(
      () =>
        angles &&
        puzzlePicture(
          scenario,
          `The cheapest attack falsifies ${index} meters, so the puzzle has ${isSolved ? "a" : "no"} solution.`,
          angles,
        ),
      [scenario, angles, index, isSolved],
    ),
  );

  if (!asBuilt)
    return "The grid has been edited, so it no longer stands for the puzzle. Undo that, or change a clause.";
  if (index === undefined) return "The exact index is not known yet.";
  const least = `one for each of the ${variables} variables and one for the target`;
  if (!isSolved) return `No solution: the index is ${index}, which is more than ${least}.`;
  const truths = grid.buses
    .filter(({ name }, bus) => name.startsWith("x") && (angles?.get(bus) ?? 0) > 0.5)
    .map(({ name }) => name);
  return `There is a solution: the index is ${index}, just ${least}.${truths.length > 0 ? ` Make only ${listOf(truths, 6)} true.` : ""}`;
}
