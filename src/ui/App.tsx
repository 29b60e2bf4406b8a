import { useLayoutEffect } from "react";
import { useView } from "../store/view";
import { redo, select, undo, useGrid } from "../store/work";
import { Drawing } from "./drawing/Drawing";
import { PALETTES } from "./drawing/palette";
import { DropZone } from "./DropZone";
import { Header } from "./header/Header";
import { Notices } from "./Notices";
import { Panel } from "./panel/Panel";
import { useShortcuts } from "./shortcuts";
import { StatusLine } from "./StatusLine";
import "./styles/app.css";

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
  useShortcuts({
    "mod+z": undo,
    "mod+Z": redo,
    "mod+y": redo,
    w: () => select("weakest"),
    Escape: () => select("none"),
  });

  return (
    <div className="app">
      <Header />
      <main>
        <Drawing />
        <Panel />
        <Notices />
      </main>
      <StatusLine />
      <DropZone />
    </div>
  );
}
