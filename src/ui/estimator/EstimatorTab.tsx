import { useEffect, useMemo } from "react";
import type { Attack } from "../../analysis/attack";
import { detector, superposed } from "../../analysis/estimation/detection";
import type { GridState } from "../../analysis/estimation/power-flow";
import { inDegrees, isAngle, slotsOf } from "../../analysis/estimation/slots";
import type { trial } from "../../analysis/estimation/trial";
import type { Grid } from "../../grid/grid";
import { PRESENT } from "../../grid/meters";
import { placeOf } from "../../grid/numbering";
import { hasPhasors, networkOf } from "../../grid/system";
import { useLab } from "../../store/lab";
import { sentence } from "../../store/notices";
import { useResults } from "../../store/results";
import { reveal } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import { useSpotlight } from "../drawing/stage";
import { NumberField, SEED, type Rule } from "../parts/NumberField";
import { useJob } from "../use-job";
import { formatReading, outcomeOf, outcomeSpotlight, readingName, type Baseline } from "./outcome";
import { OutcomeCard } from "./OutcomeCard";
import { Readings } from "./Readings";
import "./estimator.css";

const lane = new Lane(300);
const MEGAWATTS: Rule = {
  accepts: (value) => value >= 0.001 && value <= 1e6,
  expected: "a number of MW from 0.001 to 1e6",
};
const PERCENT: Rule = { accepts: (value) => value >= 0.01 && value <= 50, expected: "a percentage from 0.01 to 50" };

/** A round number of MW that about nine lines in ten stay under. */
function typicalLimit(flows: Float64Array) {
  const high = Math.max(10, flows.map(Math.abs).sort()[Math.floor(0.9 * flows.length)] ?? 0);
  const unit = 10 ** Math.floor(Math.log10(high));
  return Math.ceil(high / unit) * unit;
}

export default function EstimatorTab() {
  const grid = useGrid();
  const system = useSystem();
  const { noise, seed, dropped } = useLab();
  const finding = useResults(({ selected, phase }) => (phase === "cutting" ? undefined : selected));
  const power = useJob(
    lane,
    "flows",
    useMemo(() => ({ grid }), [grid]),
  );
  const truth = power.output;
  const input = useMemo(
    () => truth && { system, truth, noise, seed, dropped, ...finding },
    [system, truth, noise, seed, dropped, finding],
  );
  // Keeping the last answer while only the controls change stops the tab from blinking.
  const { output, answered, error } = useJob(lane, "estimate", input, (old) => old.system === system);

  const failure = power.error ?? error;
  if (failure) return <p className="empty">{sentence(`the estimator cannot run, because ${failure}`)}</p>;
  if (!output || !answered) return <p className="empty">Running the estimator…</p>;
  const { meter, attack } = answered;
  if (meter === undefined || system.state[meter] !== PRESENT) {
    return (
      <p className="empty">Choose a meter that can be falsified: use the Inspect tool, or the list of weak spots.</p>
    );
  }
  return (
    <Experiment
      grid={grid}
      truth={answered.truth}
      trial={output}
      noise={answered.noise}
      meter={meter}
      attack={attack}
    />
  );
}

interface Props {
  grid: Grid;
  truth: GridState;
  trial: ReturnType<typeof trial>;
  noise: number;
  meter: number;
  attack?: Attack;
}

function Experiment({ grid, truth, trial, noise, meter, attack }: Props) {
  const network = networkOf(grid);
  const target = trial.target!;
  const withAngles = hasPhasors(useSystem());
  const lab = useLab();
  const { megawatts, significance, dropped } = lab;
  const shown = attack ? lab.shown : "alone";
  const typical = useMemo(() => typicalLimit(truth.flows), [truth]);
  const limit = lab.limit ?? typical;
  const baseline = useMemo(
    (): Baseline => ({ ...truth, grid, honest: trial.honest, limit }),
    [grid, truth, trial, limit],
  );
  const detect = useMemo(() => detector(trial.redundancy, noise, significance), [trial, noise, significance]);
  const honest = useMemo(() => detect(trial.honest.residuals), [detect, trial]);
  const outcomes = useMemo(() => {
    const outcome = (way: "alone" | "together", meters: number[]) => {
      const estimate = superposed(trial.honest, trial[way], megawatts);
      return outcomeOf(
        baseline,
        estimate,
        detect(estimate.residuals),
        meters.filter((other) => slotsOf(network, other).some((slot) => trial[way].readings[slot] !== 0)),
      );
    };
    return { alone: outcome("alone", [meter]), together: outcome("together", attack?.meters ?? []) };
  }, [network, trial, megawatts, baseline, detect, meter, attack]);
  useSpotlight(useMemo(() => outcomeSpotlight(baseline, outcomes[shown], target), [baseline, outcomes, shown, target]));

  useEffect(() => reveal([placeOf(grid, meter).bus]), [grid, meter]);

  const reach = Math.max(100, 2 * typical);
  const toggle = (other: number) =>
    useLab.setState({
      shown: "together",
      dropped: dropped.includes(other) ? dropped.filter((one) => one !== other) : [...dropped, other],
    });
  return (
    <div className="stack estimator">
      <label className="slider">
        <span>
          Add to <strong>{readingName(grid, target)}</strong>
        </span>
        <strong>
          {formatReading(grid, target, megawatts).replace(".0", "")}
          {!isAngle(network, target) && " MW"}
        </strong>
        <input
          type="range"
          aria-label={isAngle(network, target) ? "False angle in hundredths of a radian" : "False reading in MW"}
          min={-reach}
          max={reach}
          value={megawatts}
          onChange={({ target }) => useLab.setState({ megawatts: target.valueAsNumber })}
        />
      </label>
      <div className="outcomes" role="radiogroup" aria-label="What is on the drawing">
        <OutcomeCard
          grid={grid}
          title="This meter alone"
          outcome={outcomes.alone}
          chosen={shown === "alone"}
          onChoose={() => useLab.setState({ shown: "alone" })}
        />
        {attack ? (
          <OutcomeCard
            grid={grid}
            title={dropped.length > 0 ? "Part of the attack" : "The whole attack"}
            outcome={outcomes.together}
            chosen={shown === "together"}
            onChoose={() => useLab.setState({ shown: "together" })}
          />
        ) : (
          <p className="empty">No stealthy attack on this meter is known.</p>
        )}
      </div>
      <small>
        With honest readings χ² is {honest.chiSquare.value.toFixed(1)} and the largest residual{" "}
        {honest.largest.value.toFixed(1)}
        {(honest.chiSquare.alarm || honest.largest.alarm) && ", which is a false alarm: try another seed"}.
        {grid.lines.some(({ rating }) => rating === 0) &&
          ` A line without a rating counts as overloaded above ${limit} MW.`}
        {trial.redundancy.sensitivity[target] === 0 &&
          ` This ${target === meter ? "meter" : "reading"} is critical: no other checks it, so even alone it is never caught.`}
        {withAngles && ` Angles have noise of ${Number(inDegrees(noise).toPrecision(2))}°.`}
      </small>
      <Readings
        baseline={baseline}
        estimate={outcomes[shown].estimate}
        meters={attack?.meters ?? [meter]}
        isFalsified={(other) => (shown === "alone" ? other === meter : !dropped.includes(other))}
        onToggle={shown === "alone" ? undefined : toggle}
      />
      <details>
        <summary>Noise, significance and line limits</summary>
        <div className="settings">
          <label>
            Noise of each meter, σ in MW{" "}
            <NumberField
              label="Noise"
              value={lab.noise}
              rule={MEGAWATTS}
              onChange={(noise) => useLab.setState({ noise })}
            />
          </label>
          <label>
            Seed of the noise{" "}
            <NumberField label="Seed" value={lab.seed} rule={SEED} onChange={(seed) => useLab.setState({ seed })} />
          </label>
          <label>
            Significance of each test, %
            <NumberField
              label="Significance"
              value={Number((100 * significance).toPrecision(10))}
              rule={PERCENT}
              onChange={(percent) => useLab.setState({ significance: percent / 100 })}
            />
          </label>
          <label>
            Limit of lines without a rating, MW{" "}
            <NumberField
              label="Limit"
              value={limit}
              rule={MEGAWATTS}
              onChange={(limit) => useLab.setState({ limit })}
            />
          </label>
        </div>
      </details>
    </div>
  );
}
