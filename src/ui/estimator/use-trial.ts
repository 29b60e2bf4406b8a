import { useEffect, useMemo, useState } from "react";
import { PRESENT } from "../../grid/meters";
import { useLab } from "../../store/lab";
import { useResults } from "../../store/results";
import { useGrid, useSystem } from "../../store/work";
import { Lane } from "../../workers/lane";
import { useJob } from "../use-job";

const lanes = { trial: new Lane(500), chances: new Lane(500) };
const SLOW_MS = 400;

/** A round number of MW that about nine lines in ten stay under. */
function typicalLimit(flows: Float64Array) {
  const high = Math.max(10, flows.map(Math.abs).sort()[Math.floor(0.9 * flows.length)] ?? 0);
  const unit = 10 ** Math.floor(Math.log10(high));
  return Math.ceil(high / unit) * unit;
}

/** True from when one piece of work has taken long, until there is none. */
function useSlow(work: object | undefined) {
  const [slow, setSlow] = useState(false);
  if (slow && !work) setSlow(false);
  useEffect(() => {
    if (!work) return;
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, [work]);
  return slow;
}

/** Keeps the estimator's answers up with the controls. The last ones stay meanwhile, so that the tab does not blink. */
export function useTrial() {
  const [grid, system] = [useGrid(), useSystem()];
  const { model, megawatts: size, noise, seed, significance, dropped } = useLab();
  const { meter, attack } = useResults(({ selected, phase }) => (phase === "cutting" ? undefined : selected)) ?? {};
  const wanted = useMemo(() => {
    const lie = meter !== undefined && system.state[meter] === PRESENT ? { meter, attack, size, dropped } : undefined;
    return { grid, system, model, noise, seed, significance, lie };
  }, [grid, system, model, noise, seed, significance, meter, attack, size, dropped]);

  const [asked, setAsked] = useState(wanted);
  const [stoppedAt, setStoppedAt] = useState<typeof wanted>();
  const stopped = stoppedAt === wanted;
  const holds = (old: { grid: unknown; system: unknown }) => old.grid === grid && old.system === system;
  const { output, answered, error, running } = useJob(lanes.trial, "trial", stopped ? undefined : asked, holds);
  // A run on the same snapshot may end first. Otherwise a dragged slider would never get an answer.
  if (asked !== wanted && (!running || stoppedAt || !holds(asked) || asked.model !== model)) setAsked(wanted);
  if (stoppedAt && !stopped) setStoppedAt(undefined);

  const typical = useMemo(() => (output ? typicalLimit(output.flows) : 0), [output]);
  const span = Math.max(100, 2 * typical);
  const end = size < 0 ? -span : span;
  const isPlotted = model === "ac" && output?.inAc && answered?.lie?.meter === meter;
  const plotted = useMemo(
    () =>
      isPlotted && meter !== undefined
        ? { grid, system, noise, significance, lie: { meter, attack, dropped, size: end } }
        : undefined,
    [isPlotted, grid, system, noise, significance, meter, attack, dropped, end],
  );
  const chances = useJob(lanes.chances, "chances", stopped ? undefined : plotted, (old) => old === plotted);

  const [lags, plots] = [useSlow(running ? asked : undefined), useSlow(chances.running ? plotted : undefined)];
  return {
    answer: output && answered && { trial: output, ...answered, typical, span },
    error,
    chances,
    running,
    /** The answer is to an earlier question, and for long enough to be seen. */
    outdated: lags || (stopped && answered !== wanted),
    slow: lags || plots,
    stopped,
    stopOrResume: () => setStoppedAt(stopped ? undefined : wanted),
  };
}

export type TrialState = ReturnType<typeof useTrial>;
