import { ExternalLink } from "lucide-react";
import { lazy, useSyncExternalStore } from "react";
import { useResults } from "../../store/results";
import { useIndicesHidden, useView } from "../../store/view";
import { useWork } from "../../store/work";
import { pageUrl } from "../address";
import { Drawing } from "../drawing/Drawing";
import { Notices } from "../Notices";
import { Panel } from "../panel/Panel";
import { Deferred } from "../parts/Deferred";
import { caveatsOf } from "./caveats";
import "./embed.css";

const LessonBar = lazy(() => import("../lessons/LessonBar"));

const roomy = matchMedia("(width >= 760px) and (height >= 440px)");
function onResize(listener: () => void) {
  roomy.addEventListener("change", listener);
  return () => roomy.removeEventListener("change", listener);
}

function Caveats() {
  const text = useResults(caveatsOf);
  return (
    !useIndicesHidden() &&
    text && (
      <p className="caveats" role="status">
        {text}
      </p>
    )
  );
}

/** What a frame on another page shows of a link. */
export default function Embed() {
  const lesson = useView((view) => view.lesson);
  const tab = useView((view) => view.tab);
  // The grid that the page starts with must not pass for that of a link which is slow, or damaged.
  const isOpen = useWork(({ past }) => past.length > 0) || lesson !== undefined || location.hash === "";
  const hasRoom = useSyncExternalStore(onResize, () => roomy.matches);
  // A lesson's panel lights the drawing, even where there is no room to show it.
  const cramped = tab === "algorithm" ? "stepper" : "unseen";
  const panel = lesson && hasRoom ? "beside" : tab === "estimator" ? "strip" : lesson && cramped;
  return (
    <main className="embed" data-panel={panel} data-lesson={lesson !== undefined} data-asking={lesson?.asking}>
      {lesson && (
        <Deferred>
          <LessonBar {...lesson} />
        </Deferred>
      )}
      {isOpen && <Drawing />}
      {isOpen && panel && <Panel />}
      {isOpen && <Caveats />}
      <a className="way-out" href={pageUrl() + location.hash} target="_blank" rel="noreferrer">
        <span>
          <span className="roomy">Open in </span>Blindspot
        </span>
        <ExternalLink aria-hidden />
      </a>
      <Notices />
    </main>
  );
}
