import { useEffect, useMemo } from "react";
import { rings } from "../../analysis/estimation/detection";
import { inDegrees, isAngle } from "../../analysis/estimation/slots";
import { targetOf, type Lie, type Way } from "../../analysis/replay/lie";
import { sizeAtReach } from "../../analysis/replay/reach";
import { placeOf } from "../../grid/numbering";
import { hasPhasors } from "../../grid/system";
import { useLab } from "../../store/lab";
import { reveal } from "../../store/view";
import { useTolerance } from "../../store/work";
import { useSpotlight } from "../drawing/stage";
import { ChancePlot } from "./ChancePlot";
import { outcomeOf, outcomeSpotlight, passes, type Baseline } from "./outcome";
import { OutcomeCard } from "./OutcomeCard";
import { Readings } from "./Readings";
import { Settings } from "./Settings";
import type { TrialState } from "./use-trial";
import { formatSize, NO_AC_STATE, readingName, WAY_NAMES } from "./words";

type Props = NonNullable<TrialState["answer"]> & Pick<TrialState, "chances" | "outdated"> & { lie: Omit<Lie, "way"> };

/** In MW. Less is rounding. */
const LEAST_LEFTOVER = 1e-6;

export function Experiment({ grid, system, noise, trial, lie, typical, span, chances, outdated }: Props) {
  const { network } = system;
  const { meter, attack } = lie;
  const { inAc, honest, lies } = trial;
  const { megawatts, dropped, limit = typical, shown: chosen } = useLab();
  const shown = (lies.find(({ way }) => way === chosen) ?? lies.at(-1)!).way;
  const target = targetOf(network, meter, attack);
  const tolerance = useTolerance();
  const reach = useMemo(
    () => attack && sizeAtReach(network, meter, attack, tolerance),
    [network, meter, attack, tolerance],
  );

  const baseline = useMemo(
    (): Baseline => ({
      grid,
      system,
      readings: trial.readings,
      flows: trial.flows,
      ends: trial.ends,
      honest: trial.honest.fit,
      limit,
    }),
    [grid, system, trial, limit],
  );
  const outcomes = useMemo(() => {
    const falsified = (way: Way) =>
      way === "alone" ? [lie.meter] : lie.attack!.meters.filter((other) => !lie.dropped?.includes(other));
    return new Map(
      lies.map(({ way, told }) => [way, told && outcomeOf(baseline, told.fit, told.verdict, falsified(way))]),
    );
  }, [baseline, lies, lie]);
  const outcome = outcomes.get(shown);
  const best = lies.at(-1)!.way;
  // An edit or a link may leave meters unticked that the attack does not use.
  const isPart = attack?.meters.some((other) => lie.dropped?.includes(other));
  // An alarm is about one lie, and must not be taken for the meter's safety.
  const caveat =
    best !== shown && passes(outcomes.get(best))
      ? `The ${inAc ? "AC" : "whole"} attack passes unseen.`
      : !passes({ estimate: honest.fit, alarm: rings(honest.verdict) })
        ? "Honest readings do not pass either."
        : isPart && shown !== "alone"
          ? "The whole attack may still pass."
          : "A smaller lie may still pass.";
  const earlier =
    outdated &&
    `Out of date: this is ${formatSize(grid, target, lie.size)} on ${readingName(grid, target)}, in ${inAc ? "AC" : "DC"}, as last estimated.`;
  // An exported figure has no cards to say what it shows.
  const heading = inAc ? `${WAY_NAMES[shown]}, AC estimator. ` : "";
  useSpotlight(
    useMemo(() => {
      const lit = outcome
        ? outcomeSpotlight(baseline, outcome, target, caveat)
        : { caption: NO_AC_STATE, plain: true, target: meter };
      return { ...lit, caption: earlier || heading + lit.caption };
    }, [baseline, outcome, target, meter, caveat, earlier, heading]),
  );
  useEffect(() => reveal([placeOf(grid, meter).bus]), [grid, meter]);

  const inDc = (way: Way) =>
    way === "alone" ? "This meter alone" : isPart ? "Part of the attack" : "The whole attack";
  const leftover = lies.at(-1)!.told?.leftover ?? 0;
  const toggle = (other: number) =>
    useLab.setState({
      dropped: dropped.includes(other) ? dropped.filter((one) => one !== other) : [...dropped, other],
    });
  return (
    <>
      <label className="slider">
        <span>
          Add to <strong>{readingName(grid, target)}</strong>
        </span>
        <strong>{formatSize(grid, target, megawatts)}</strong>
        <input
          type="range"
          aria-label={isAngle(network, target) ? "False angle in hundredths of a radian" : "False reading in MW"}
          min={-span}
          max={span}
          value={megawatts}
          onChange={({ target }) => useLab.setState({ megawatts: target.valueAsNumber })}
        />
      </label>
      <div className="outcomes" role="radiogroup" aria-label="What is on the drawing" data-size={lie.size}>
        {lies.map(({ way }) => (
          <OutcomeCard
            key={way}
            grid={grid}
            title={inAc ? WAY_NAMES[way] : inDc(way)}
            outcome={outcomes.get(way)}
            chosen={way === shown}
            onChoose={() => useLab.setState({ shown: way })}
          />
        ))}
        {!attack && <p className="empty">No stealthy attack on this meter is known.</p>}
      </div>
      {inAc && (
        <ChancePlot
          curves={chances.update ?? []}
          tracing={chances.running}
          ways={lies.map(({ way }) => way)}
          {...{ grid, target, span, reach, shown }}
          size={megawatts}
        />
      )}
      <small>
        {chances.error && `The chances could not be worked out, because ${chances.error}. `}
        {leftover > LEAST_LEFTOVER &&
          `This attack has more levels than a cut, so the whole AC attack leaves a residual of up to ${Number(leftover.toPrecision(2))} MW, even without noise. `}
        With honest readings χ² is {honest.verdict.chiSquare.value.toFixed(1)} and the largest residual{" "}
        {honest.verdict.largest.value.toFixed(1)}
        {!honest.fit.converged
          ? ", but the estimator did not converge: try less noise"
          : rings(honest.verdict) && ", which is a false alarm: try another seed"}
        .
        {grid.lines.some(({ rating }) => rating === 0) &&
          ` A line without a rating counts as overloaded above ${limit} MW.`}
        {honest.fit.sensitivity[target] === 0 &&
          ` This ${target === meter && !inAc ? "meter" : "reading"} is critical: no other checks it, so even alone it is never caught.`}
        {hasPhasors(system) && ` Angles have noise of ${Number(inDegrees(noise).toPrecision(2))}°.`}
      </small>
      <Readings
        baseline={baseline}
        inAc={inAc}
        estimate={outcome?.estimate}
        meters={attack?.meters ?? [meter]}
        isFalsified={(other) => (shown === "alone" ? other === meter : !dropped.includes(other))}
        onToggle={shown === "alone" ? undefined : toggle}
      />
      <Settings limit={limit} />
    </>
  );
}
