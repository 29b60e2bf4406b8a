import { create } from "zustand";
import type { Grid, Line } from "../grid/grid";
import { isSameGrid, renamed, type Names } from "../grid/rename";
import { addBus, addLine, reshaped, type Draft } from "../grid/reshape";
import { readingNotices } from "./notices";
import { selectedMeter } from "./results";
import { useView } from "./view";
import { commit, currentScenario, useWork } from "./work";

/** What the Draw tool holds: a bus, or a line. Lines out of service are numbered after those in service. */
export const usePicked = create<{ bus?: number; line?: number }>(() => ({}));

export const pick = (picked: { bus?: number; line?: number } = {}) => usePicked.setState(picked, true);

useWork.subscribe(({ scenario }, before) => !isSameGrid(scenario.grid, before.scenario.grid) && pick());
useView.subscribe(({ tool }, before) => tool !== before.tool && pick());

export const lineAt = ({ lines, openLines }: Grid, at: number) => lines[at] ?? openLines[at - lines.length];

export function lineLabel(grid: Grid, at: number) {
  const { from, to, circuit } = lineAt(grid, at);
  return `line ${grid.buses[from].id}–${grid.buses[to].id}${circuit === "1" ? "" : `, circuit ${circuit}`}`;
}

/** One undoable step that changes only names. A library case stays one, and its links carry the names. */
export function rename(label: string, names: Names) {
  const scenario = currentScenario();
  const grid = renamed(scenario.grid, names);
  const before = scenario.library?.names;
  const library = scenario.library && {
    ...scenario.library,
    names: { ...before, ...names, buses: { ...before?.buses, ...names.buses } },
  };
  readingNotices.set(grid, readingNotices.get(scenario.grid) ?? []);
  commit(label, { scenario: { ...scenario, grid, library } });
}

/** One undoable change of the grid itself. The selection follows its meter. */
export function reshape(label: string, change: (draft: Draft) => void) {
  const { scenario, meterAfter } = reshaped(currentScenario(), change);
  commit(label, { scenario, selection: meterAfter.get(selectedMeter() ?? -1) ?? "weakest" });
}

/** Adds a bus, and joins it to another if one is given. */
export const drawBus = (position: number[], joinedTo?: number) =>
  reshape("add a bus", (draft) => {
    const bus = addBus(draft, position);
    if (joinedTo !== undefined) addLine(draft, joinedTo, bus);
  });

export const drawLine = (from: number, to: number) => reshape("add a line", (draft) => addLine(draft, from, to));

export function changeLine(label: string, at: number, change: Partial<Line>) {
  reshape(label, ({ lines }) => (lines[at].line = { ...lines[at].line, ...change }));
  pick({ line: at });
}

export function switchLine(at: number) {
  const { lines } = currentScenario().grid;
  const line = lineAt(currentScenario().grid, at);
  reshape(`switch a line ${at < lines.length ? "out" : "in"}`, (draft) => (draft.lines[at].open = at < lines.length));
  const after = currentScenario().grid;
  pick({ line: after.lines.concat(after.openLines).indexOf(line) });
}
