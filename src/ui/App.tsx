import { lazy, useLayoutEffect } from "react";
import { pick } from "../store/drawing-edits";
import { mark, useMarks } from "../store/marks";
import { useColumnQuestion } from "../store/opening";
import { useView } from "../store/view";
import { redo, select, undo, useGrid } from "../store/work";
import { isEmbedded } from "./address";
import { useDeleteKey } from "./delete-key";
import { Drawing } from "./drawing/Drawing";
import { PALETTES } from "../picture/palette";
import { DropZone } from "./DropZone";
import { Header } from "./header/Header";
import { Notices } from "./Notices";
import { Panel } from "./panel/Panel";
import { Deferred } from "./parts/Deferred";
import { Presentation } from "./Presentation";
import { useShortcuts } from "./shortcuts";
import { StatusLine } from "./StatusLine";
import "./styles/app.css";

const LessonBar = lazy(() => import("./lessons/LessonBar"));
const ColumnsDialog = lazy(() => import("./header/ColumnsDialog"));
const Embed = lazy(() => import("./embed/Embed"));

export function App() {
  const theme = useView((view) => view.theme);
  const { name } = useGrid();
  useLayoutEffect(() => {
    const { dataset, style } = document.documentElement;
    dataset.theme = theme;
    for (const [key, colour] of Object.entries(PALETTES[theme])) {
      if (typeof colour === "string") style.setProperty(`--${key}`, colour);
    }
  }, [theme]);
  useLayoutEffect(() => void (document.title = `${name} · Blindspot`), [name]);
  return isEmbedded ? (
    <Deferred>
      <Embed />
    </Deferred>
  ) : (
    <Explorer />
  );
}

function Explorer() {
  const { question } = useColumnQuestion();
  const presenting = useView((view) => view.presenting);
  const lesson = useView((view) => view.lesson);
  const tab = useView(({ tab, tool }) => (tool === "draw" ? tool : tab));
  useDeleteKey();
  useShortcuts({
    "mod+z": undo,
    "mod+Z": redo,
    "mod+y": redo,
    w: () => select("weakest"),
    Escape: presenting
      ? undefined
      : () => (tab === "draw" ? pick() : useMarks.getState().marked.size > 0 ? mark() : select("none")),
    s: () => useView.setState({ presenting: !presenting }),
  });

  return (
    <div
      className="app"
      data-presenting={presenting}
      data-tab={tab}
      data-lesson={lesson !== undefined}
      data-asking={lesson?.asking}
    >
      <Header />
      <main>
        {lesson && (
          <Deferred>
            <LessonBar {...lesson} />
          </Deferred>
        )}
        <Drawing />
        <Panel />
        <Notices />
        {presenting && <Presentation />}
      </main>
      <StatusLine />
      <DropZone />
      {question && (
        <Deferred>
          <ColumnsDialog {...question} />
        </Deferred>
      )}
    </div>
  );
}
