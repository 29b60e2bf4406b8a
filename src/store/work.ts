import { create } from "zustand";
import { DEFAULT_TOLERANCE } from "../analysis/harm/reach";
import { ieee14 } from "../grid/ieee14";
import { isSameGrid } from "../grid/rename";
import type { Scenario, Selection } from "../grid/scenario";
import { systemOf, type System } from "../grid/system";

export interface Snapshot {
  /** Stays the same through edits, and is new for each thing opened. Autosave keeps one copy for each. */
  id: string;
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
  /** The user's own work, while a lesson borrows the explorer. */
  aside?: Work;
}

export const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export const useWork = create<Work>(() => ({
  id: newId(),
  scenario: ieee14(),
  selection: "weakest",
  past: [],
  future: [],
}));

export const currentScenario = () => useWork.getState().scenario;

export const select = (selection: Selection) => useWork.setState({ selection });

/** Makes one undoable step. */
export function commit(label: string, next: Partial<Snapshot>) {
  const { id, scenario, selection, past } = useWork.getState();
  useWork.setState({ ...next, past: trimmed([...past, { label, id, scenario, selection }]), future: [] });
}

/** Shows a scenario that is not the user's. Their own work waits, with its history, for `leaveAside`. */
export function goAside(scenario: Scenario, selection: Selection) {
  const work = useWork.getState();
  useWork.setState({ id: newId(), scenario, selection, past: [], future: [], aside: work.aside ?? work });
}

export function leaveAside() {
  const { aside } = useWork.getState();
  if (aside) useWork.setState(aside, true);
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

function travel(from: "past" | "future", to: "past" | "future") {
  const work = useWork.getState();
  if (work[from].length === 0) return;
  const { label, ...snapshot } = work[from].at(-1)!;
  const here = { label, id: work.id, scenario: work.scenario, selection: work.selection };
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

/** The latest first. Results are kept with their system, and take memory by the place for a meter. */
let recent: { scenario: Scenario; system: System }[] = [];
const MOST_PLACES = 1e6;

/** The same object for as long as nothing that the analysis reads has changed, and again after a few steps back. */
export function systemOfScenario(scenario: Scenario): System {
  const { grid, metering, zeroInjection, attacker } = scenario;
  const found = recent.find(
    ({ scenario: old }) =>
      isSameGrid(old.grid, grid) &&
      old.metering === metering &&
      old.zeroInjection === zeroInjection &&
      old.attacker === attacker,
  );
  if (!found || found !== recent[0]) {
    const latest = found ?? { scenario, system: systemOf(grid, metering, zeroInjection, attacker) };
    let places = 0;
    recent = [latest, ...recent.filter((other) => other !== found)].filter(({ system }, at) =>
      (places += system.state.length) <= MOST_PLACES ? at <= MOST_STEPS : at < 2,
    );
  }
  return recent[0].system;
}

export const hasOtherAttacker = (a: Scenario, b: Scenario) => (a.attacker === "sites") !== (b.attacker === "sites");

export const useGrid = () => useWork((work) => work.scenario.grid);
export const useTolerance = () => useWork((work) => work.scenario.tolerance ?? DEFAULT_TOLERANCE);
export const useSystem = () => useWork((work) => systemOfScenario(work.scenario));
