import { greatest } from "d3";
import { ArrowLeft, ArrowRight, X } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useLab } from "../../store/lab";
import { useView } from "../../store/view";
import { leaveAside, useWork } from "../../store/work";
import { useStage } from "../drawing/stage";
import { IconButton } from "../parts/IconButton";
import { useShortcuts } from "../shortcuts";
import { goToStep, hasStrayed, useStepFocus } from "./course";
import type { Step } from "./lesson";
import { LESSONS } from "./lessons";
import { StepText } from "./StepText";
import { looksElsewhere } from "./straying";
import { piecesOf } from "./terms";
import "./lessons.css";
import "./phone.css";

/** Takes a step's room unseen. The bar is then as tall as its tallest step, and the drawing keeps still. */
function Room({ step: { text, ask }, before }: { step: Step; before?: Step }) {
  const verdict = before?.ask ? `Not “${greatest(before.ask.choices, (choice) => choice.length)}”. ` : "";
  const words = piecesOf(text).map((piece) => ("words" in piece ? piece.words : "00"));
  return <div className="room" data-text={verdict + words.join("")} data-choices={ask !== undefined} />;
}

function useLooksElsewhere() {
  const { focus } = useStepFocus();
  const selection = useWork((work) => work.selection);
  const lab = useLab();
  const isLent = useStage((stage) => stage.spotlights.length > 0);
  return useView(
    ({ tab, tool, lesson }) => lesson && focus && looksElsewhere({ tab, tool, selection, lab }, focus, lesson, isLent),
  );
}

export default function LessonBar({ id, step }: { id: string; step: number }) {
  const number = LESSONS.findIndex((lesson) => lesson.id === id);
  const { title, steps } = LESSONS[number];
  const following = LESSONS.at(number + 1);
  const isLast = step === steps.length - 1;
  const presenting = useView((view) => view.presenting);
  const strayed = useWork((work) => hasStrayed(work.scenario));
  const { text, ask, draw } = steps[step];
  const scenario = useWork((work) => work.scenario);
  const elsewhere = useLooksElsewhere();
  useEffect(() => {
    useStage.setState({ staged: strayed || elsewhere ? undefined : draw?.(scenario) });
    return () => useStage.setState({ staged: undefined });
  }, [draw, scenario, strayed, elsewhere]);

  // A guess is judged in the step after its question, and forgotten on leaving that.
  const [guess, setGuess] = useState<{ id: string; step: number; choice: number }>();
  if (guess && (guess.id !== id || guess.step !== step)) setGuess(undefined);
  const asked = steps[step - 1]?.ask;
  const nextButton = useRef<HTMLButtonElement>(null);
  const choose = (choice: number) => {
    // The choices are about to go.
    nextButton.current!.focus();
    setGuess({ id, step: step + 1, choice });
    goToStep(id, step + 1);
  };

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
      <div className="telling">
        {steps.map((other, at) => (
          <Room key={at} step={other} before={steps[at - 1]} />
        ))}
        <div>
          <p aria-live="polite">
            {guess && asked && (
              <b data-right={guess.choice === asked.right}>
                {guess.choice === asked.right ? "Right." : `Not “${asked.choices[guess.choice]}”.`}{" "}
              </b>
            )}
            <StepText key={text} text={text} />{" "}
            {strayed && (
              <button className="link" onClick={() => goToStep(id, step)}>
                You have changed this grid, so the text may not fit. Reset it.
              </button>
            )}
            {!strayed && elsewhere && draw && (
              <button className="link" onClick={() => goToStep(id, step)}>
                Show this step’s picture.
              </button>
            )}
          </p>
          {ask && (
            <div className="choices" role="group" aria-label="Your prediction">
              {ask.choices.map((choice, at) => (
                <button key={choice} className="button" onClick={() => choose(at)}>
                  {choice}
                </button>
              ))}
            </div>
          )}
        </div>
      </div>
      <div className="row">
        <IconButton label="Back" keys="←" Icon={ArrowLeft} disabled={step === 0} onClick={back} />
        <button
          ref={nextButton}
          className={ask ? "button next" : "button next primary"}
          onClick={isLast && !following ? leaveAside : next}
        >
          {ask ? "Show me" : !isLast ? "Next" : following ? "Next lesson" : "Finish"} <ArrowRight aria-hidden />
        </button>
        <IconButton label="Leave the lesson and get your own work back" Icon={X} onClick={leaveAside} />
      </div>
    </section>
  );
}
