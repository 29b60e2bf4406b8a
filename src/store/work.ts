import { create } from "zustand";
import { ieee14 } from "../grid/examples";
import type { Scenario, Selection } from "../grid/scenario";
import { systemOf, type System } from "../grid/system";

export interface Snapshot {
  scenario: Scenario;
  selection: Selection;
}

/** A state to go back or forward to, and the name of the step between. */
interface Step extends Snapshot {
  label: string;
}

export interface Work extends Snapshot {
  past: Step[];
  future: Step[];
}

export const useWork = create<Work>(() => ({ scenario: ieee14(), selection: "weakest", past: [], future: [] }));

export const currentScenario = () => useWork.getState().scenario;

export const select = (selection: Selection) => useWork.setState({ selection });

/** Makes one undoable step. */
export function commit(label: string, next: Snapshot) {
  const { scenario, selection, past } = useWork.getState();
  useWork.setState({ ...next, past: trimmed([...past, { label, scenario, selection }]), future: [] });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

function travel(from: "past" | "future", to: "past" | "future") {
  const work = useWork.getState();
  if (work[from].length === 0) return;
  const { label, ...snapshot } = work[from].at(-1)!;
  const here = { label, scenario: work.scenario, selection: work.selection };
  useWork.setState({ ...snapshot, [from]: work[from].slice(0, -1), [to]: [...work[to], here] });
}

const MOST_STEPS = 200;
const MOST_BYTES = 200e6;
const BYTES_PER_BUS_OR_LINE = 120;

/** Forgets the oldest steps once there are too many, or they hold too much memory. Steps share what did not change. */
function trimmed(steps: Step[]) {
  const counted = new Set<object>();
  let bytes = 0;
  const tooOld = steps.findLastIndex(({ scenario: { grid, positions, metering } }, at) => {
    for (const part of [grid.buses, grid.lines, positions, metering.state, metering.cost, metering.protectionCost]) {
      if (!counted.has(part)) bytes += "byteLength" in part ? part.byteLength : part.length * BYTES_PER_BUS_OR_LINE;
      counted.add(part);
    }
    return steps.length - at > MOST_STEPS || (bytes > MOST_BYTES && at < steps.length - 1);
  });
  return steps.slice(tooOld + 1);
}

let latest: { scenario: Scenario; system: System } | undefined;

/** The same object for as long as nothing that the analysis reads has changed. */
export function systemOfScenario(scenario: Scenario): System {
  const { grid, metering, zeroInjection } = scenario;
  const old = latest?.scenario;
  if (old?.grid !== grid || old.metering !== metering || old.zeroInjection !== zeroInjection) {
    latest = { scenario, system: systemOf(grid, metering, zeroInjection) };
  }
  return latest!.system;
}

export const useGrid = () => useWork((work) => work.scenario.grid);
export const useSystem = () => useWork((work) => systemOfScenario(work.scenario));
