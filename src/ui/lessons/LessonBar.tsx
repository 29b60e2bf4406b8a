import { ArrowLeft, ArrowRight, X } from "lucide-react";
import { useEffect, useRef } from "react";
import { isSolved } from "../../analysis/bounds";
import { formatRange } from "../../grid/words";
import { useResults } from "../../store/results";
import { useView } from "../../store/view";
import { leaveAside, useGrid, useWork } from "../../store/work";
import { indexText } from "../../picture/index-scale";
import { IconButton } from "../parts/IconButton";
import { useShortcuts } from "../shortcuts";
import { goToStep, hasStrayed, meterNamed } from "./course";
import { LESSONS } from "./lessons";
import "./lessons.css";

export default function LessonBar({ id, step }: { id: string; step: number }) {
  const number = LESSONS.findIndex((lesson) => lesson.id === id);
  const { title, steps } = LESSONS[number];
  const following = LESSONS.at(number + 1);
  const isLast = step === steps.length - 1;
  const presenting = useView((view) => view.presenting);
  const strayed = useWork((work) => hasStrayed(work.scenario));
  const bar = useRef<HTMLElement>(null);
  useEffect(() => bar.current!.focus(), [id]);
  useEffect(
    () => () => document.querySelector<HTMLElement>("[role=tab][tabindex='0']")?.focus({ preventScroll: true }),
    [],
  );
  const back = () => step > 0 && goToStep(id, step - 1);
  const next = () => (!isLast ? goToStep(id, step + 1) : following && goToStep(following.id));
  useShortcuts({ ArrowLeft: back, ArrowRight: next, ...(presenting && { PageUp: back, PageDown: next }) });

  return (
    <section ref={bar} className="lesson-bar" aria-label="Lesson" tabIndex={-1}>
      <div>
        <small>
          Lesson {number + 1} · step {step + 1} of {steps.length}
        </small>
        <h2>{title}</h2>
      </div>
      <p aria-live="polite">
        {steps[step].text.split(/[{}]/).map((part, at) => (at % 2 === 0 ? part : <LiveIndex key={at} name={part} />))}{" "}
        {strayed && (
          <button className="link" onClick={() => goToStep(id, step)}>
            You have changed this grid, so the text may not fit. Reset it.
          </button>
        )}
      </p>
      <div className="row">
        <IconButton label="Back" keys="←" Icon={ArrowLeft} disabled={step === 0} onClick={back} />
        <button className="button primary" onClick={isLast && !following ? leaveAside : next}>
          {!isLast ? "Next" : following ? "Next lesson" : "Finish"} <ArrowRight aria-hidden />
        </button>
        <IconButton label="Leave the lesson and get your own work back" Icon={X} onClick={leaveAside} />
      </div>
    </section>
  );
}

function LiveIndex({ name }: { name: string }) {
  const meter = meterNamed(useGrid(), name);
  const { bounds, summary, phase } = useResults();
  if (!bounds || !summary || phase === "cutting") return "…";
  if (name === "weakest") return <strong>{formatRange(summary.lower, summary.index)}</strong>;
  return (
    <strong>
      {meter === undefined || !isSolved(bounds, meter) ? "(no such meter now)" : indexText(bounds, meter)}
    </strong>
  );
}
