import { useMemo } from "react";
import type { Model } from "../../analysis/replay/snapshot";
import { isBareAc } from "../../grid/ac-data";
import { observabilitySpotlight } from "../../picture/observability-spotlight";
import { useLab } from "../../store/lab";
import { sentence } from "../../store/notices";
import { useResults } from "../../store/results";
import { useSpotlight } from "../drawing/stage";
import { Choice } from "../parts/Choice";
import { Experiment } from "./Experiment";
import { useTrial } from "./use-trial";
import "./estimator.css";

export default function EstimatorTab() {
  const model = useLab((lab) => lab.model);
  const { answer, error, chances, running, outdated, slow, stopped, stopOrResume } = useTrial();
  const refusal = model === "ac" && answer?.trial.refusal;
  const isBare = model === "ac" && answer !== undefined && isBareAc(answer.grid);
  const doing = outdated ? "Estimating…" : "Tracing the chances of an alarm…";
  return (
    <div className="stack estimator" data-outdated={outdated} aria-busy={running}>
      <div className="row">
        <Choice<Model>
          label="Model of the estimator"
          value={model}
          options={[
            ["dc", "DC"],
            ["ac", "AC"],
          ]}
          onChange={(model) => useLab.setState({ model })}
        />
        <small>
          {stopped ? "Stopped." : slow ? doing : refusal ? "Showing DC instead." : ABOUT[isBare ? "bare" : model]}
        </small>
        {(slow || stopped) && (
          <button className="button" onClick={stopOrResume}>
            {stopped ? "Resume" : "Stop"}
          </button>
        )}
      </div>
      {refusal && (
        <p className="refusal" role="status">
          {sentence(refusal)}{" "}
          {isBare
            ? "Lower its loads or its reactances."
            : answer.grid.ac
              ? "Check the file’s loads and voltage set points, or open a solved case."
              : "Open it from a case file that has them, or choose a built-in grid."}
        </p>
      )}
      {isBare && !refusal && (
        <small className="assumed">
          Assumed: lines have no resistance or charging. One bus of each island holds 1 p.u. and makes up the balance,
          and no other gives or draws Mvar.
        </small>
      )}
      {error ? (
        <Failure error={error} />
      ) : answer?.lie ? (
        <Experiment {...answer} lie={answer.lie} chances={chances} outdated={outdated} />
      ) : running ? (
        <p className="empty">Running the estimator…</p>
      ) : (
        !stopped && (
          <p className="empty">
            Choose a meter that can be falsified: use the Inspect tool, or the list of weak spots.
          </p>
        )
      )}
    </div>
  );
}

const ABOUT = {
  dc: "Active power only, as the indices assume.",
  ac: "With losses, reactive power and voltages.",
  bare: "With reactive power and voltages.",
};

function Failure({ error }: { error: string }) {
  const observability = useResults((results) => results.observability);
  useSpotlight(
    useMemo(() => (observability?.missing ? observabilitySpotlight(observability) : undefined), [observability]),
  );
  return <p className="empty">{sentence(`the estimator cannot run, because ${error}`)}</p>;
}
