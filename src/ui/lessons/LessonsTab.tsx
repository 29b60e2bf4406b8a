import type { ReactNode } from "react";
import { useView } from "../../store/view";
import { Challenge } from "./Challenge";
import { Clauses } from "./Clauses";
import { Glossary } from "./Glossary";
import type { Exhibit } from "./lesson";
import { LESSONS } from "./lessons";
import { HatMatrix, MeterMatrix } from "./Matrices";
import "./lessons.css";

const EXHIBITS: Record<Exhibit, ReactNode> = {
  matrix: <MeterMatrix />,
  hat: <HatMatrix />,
  clauses: <Clauses />,
  challenge: <Challenge />,
};

export default function LessonsTab() {
  const current = useView((view) => view.lesson);
  const lesson = LESSONS.find(({ id }) => id === current?.id);
  if (!current || !lesson) {
    return (
      <div className="stack">
        <List />
        <small>Each takes about three minutes, and is a link that you can share. Your own work waits for you.</small>
      </div>
    );
  }
  const sofar = lesson.steps.slice(0, current.step + 1);
  const exhibit = lesson.steps[current.step].exhibit ?? lesson.exhibit;
  return (
    <div key={lesson.id} className="stack">
      <details key={current.step} className="all-lessons" open={!exhibit && !sofar.some(({ defines }) => defines)}>
        <summary>All lessons</summary>
        <List current={lesson.id} />
      </details>
      {exhibit && EXHIBITS[exhibit]}
      <Glossary steps={sofar} />
    </div>
  );
}

function List({ current }: { current?: string }) {
  return (
    <ol className="lessons">
      {LESSONS.map(({ id, title, summary }) => (
        <li key={id}>
          <a className="card" href={`#lesson=${id}`} aria-current={id === current}>
            <strong>{title}</strong> {!current && <small>{summary}</small>}
          </a>
        </li>
      ))}
    </ol>
  );
}
