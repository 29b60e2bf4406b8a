import { useView } from "../../store/view";
import { Challenge } from "./Challenge";
import { Clauses } from "./Clauses";
import { LESSONS } from "./lessons";
import { Matrices } from "./Matrices";
import "./lessons.css";

export default function LessonsTab() {
  const current = useView((view) => view.lesson?.id);
  const exhibit = LESSONS.find(({ id }) => id === current)?.exhibit;
  return (
    <div className="stack">
      {exhibit === "matrices" && <Matrices />}
      {exhibit === "clauses" && <Clauses />}
      {exhibit === "challenge" && <Challenge />}
      {exhibit && <h2>All lessons</h2>}
      <ol className="lessons">
        {LESSONS.map(({ id, title, summary }) => (
          <li key={id}>
            <a className="card" href={`#lesson=${id}`} aria-current={id === current}>
              <strong>{title}</strong> <small>{summary}</small>
            </a>
          </li>
        ))}
      </ol>
      <small>Each takes about three minutes, and is a link that you can share. Your own work waits for you.</small>
    </div>
  );
}
