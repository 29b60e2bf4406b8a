import { ABSENT } from "../grid/meters";
import { meterName } from "../grid/names";
import { isSameGrid } from "../grid/rename";
import { removeBus } from "../grid/reshape";
import { capitalised, plural } from "../grid/words";
import { lineLabel, reshape, usePicked } from "./drawing-edits";
import { changeMeter, changeMeters } from "./edits";
import { useMarks } from "./marks";
import { notify } from "./notices";
import { selectedMeter } from "./results";
import { useView } from "./view";
import { currentScenario, systemOfScenario, undo, useWork } from "./work";

/** The meter that the user last selected. An edit, a link and a lesson select meters too, but that is no choice. */
let chosen: number | undefined;
useWork.subscribe(({ id, scenario, selection }, before) => {
  if (id !== before.id || !isSameGrid(scenario.grid, before.scenario.grid)) chosen = undefined;
  else if (scenario === before.scenario) chosen = typeof selection === "number" ? selection : undefined;
});
useView.subscribe(({ lesson }, before) => lesson !== before.lesson && (chosen = undefined));

const say = (title: string, detail?: string) => notify({ kind: "info", title, details: detail ? [detail] : [] });

function remove(what: string, edit: () => void) {
  const before = currentScenario();
  edit();
  if (currentScenario() !== before)
    notify({ kind: "info", title: `Removed ${what}.`, action: { label: "Undo", run: undo } });
}

const offer = (what: string, reason: string, edit: () => void) =>
  notify({
    kind: "info",
    title: "Nothing was removed.",
    details: [reason],
    action: { label: `Remove ${what}`, run: () => remove(what, edit) },
  });

/** Removes the bus or line that the Draw tool holds. */
export function removeHeld() {
  const { grid } = currentScenario();
  const { bus, line } = usePicked.getState();
  if (line !== undefined) {
    remove(lineLabel(grid, line), () => reshape("remove a line", ({ lines }) => lines.splice(line, 1)));
  } else if (bus !== undefined) {
    if (grid.buses.length === 1) return say("A grid needs at least one bus.");
    const name = `bus ${grid.buses[bus].id}`;
    const lines = [...grid.lines, ...grid.openLines].filter(({ from, to }) => from === bus || to === bus).length;
    remove(lines > 0 ? `${name} and its ${plural(lines, "line")}` : name, () =>
      reshape(`remove ${name}`, (draft) => removeBus(draft, bus)),
    );
  }
}

/** What Delete does. Meters that the user did not choose, or cannot see, are only offered. */
export function removeSelected(areInSight: (meters: number[], as: "marked" | "selected") => boolean) {
  const { bus, line } = usePicked.getState();
  if (bus !== undefined || line !== undefined) return removeHeld();

  const scenario = currentScenario();
  const { marked } = useMarks.getState();
  if (marked.size > 0) {
    const meters = [...marked].filter((meter) => scenario.metering.state[meter] !== ABSENT);
    if (meters.length === 0) return say("The marked places have no meters to remove.");
    const what = plural(meters.length, "marked meter");
    const edit = () => changeMeters(`remove ${what}`, meters, { state: ABSENT });
    return areInSight(meters, "marked") ? remove(what, edit) : offer(what, "Not all the marks are in view.", edit);
  }

  const meter = selectedMeter();
  if (useView.getState().tool === "draw") return say("Nothing was removed.", "Click a bus or a line first.");
  if (meter === undefined) return say("Nothing was removed.", "Select or mark a meter first.");
  const name = meterName(scenario.grid, meter);
  if (systemOfScenario(scenario).state[meter] === ABSENT) return say(`There is no meter to remove at ${name}.`);
  const edit = () => changeMeter(meter, { state: ABSENT });
  if (useWork.getState().selection !== chosen) offer(name, `${capitalised(name)} was selected for you.`, edit);
  else if (!areInSight([meter], "selected")) offer(name, `${capitalised(name)} is selected, but not in view.`, edit);
  else remove(name, edit);
}
