import { gridPart, positionsPart, workPart } from "../formats/scenario/write";
import { presentMeters } from "../grid/meters";
import { notifyError } from "./notices";
import { attempt, openScenario, restored } from "./opening";
import { claim, forget, listSaved, loadSaved, save, worthKeeping } from "./saved";
import { newId, useWork, type Snapshot, type Work } from "./work";

/** Session storage remembers which scenario is this tab's, so that a reload finds its own. */
const TAB_KEY = "blindspot.tab.v1";
/** Up to this many meters, saving costs too little to put off until the edit is drawn. */
const SAVE_AT_ONCE = 5000;

/** What was last sent to storage, and what is known to have arrived. */
let sent: Snapshot | undefined;
let arrived: Snapshot | undefined;
let pending: ReturnType<typeof setTimeout> | undefined;
let warned = false;

function warn(error: unknown) {
  sent = arrived = undefined;
  if (warned) return;
  warned = true;
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const advice = "To keep your work, choose “Save scenario” in the Share menu";
  notifyError("Your work is not being saved", `this browser’s storage is ${full ? "full" : "blocked"}. ${advice}`, {
    lasting: true,
  });
}

async function saveNow({ id, scenario, selection, aside }: Work) {
  if (aside || (sent?.id === id && sent.scenario === scenario && sent.selection === selection)) return;
  // Work without its grid would not open. A write on its way may yet fail, and without locks another tab may delete.
  const isStored = (part: "grid" | "positions") =>
    navigator.locks && [sent, arrived].every((old) => old?.id === id && old.scenario[part] === scenario[part]);
  const { grid, positions, metering } = scenario;
  const parts = {
    work: workPart(scenario, selection),
    ...(!isStored("grid") && { grid: gridPart(grid) }),
    ...(!isStored("positions") && { positions: positionsPart(positions) }),
  };
  const left = sent?.id;
  const snapshot = (sent = { id, scenario, selection });
  await save({ id, name: grid.name, meters: presentMeters(metering.state).length, savedAt: Date.now() }, parts);
  arrived = snapshot;
  warned = false;
  if (left === id) return;
  sessionStorage.setItem(TAB_KEY, id);
  await claim(id);
  // A built-in, library or synthetic grid that was only looked at is one click away, and would crowd the list.
  if (left && !worthKeeping.has(left) && sent?.id !== left) await forget(left);
}

function saveOrWarn(work = useWork.getState()) {
  clearTimeout(pending);
  pending = undefined;
  saveNow(work).catch(warn);
}

/** Work that another tab has open goes on here as a copy. */
async function load(id: string) {
  const [{ scenario, selection }, mine] = await Promise.all([loadSaved(id).then(restored), claim(id)]);
  const snapshot = { id: mine ? id : newId(), scenario, selection };
  if (mine) worthKeeping.add(id);
  return snapshot;
}

export const openSaved = (id: string) =>
  attempt("the saved work", async () => {
    const snapshot = await load(id);
    openScenario(snapshot.scenario, snapshot.selection, snapshot.id);
  });

/** Brings back this tab's work, or else the latest, and saves every change from then on. */
export async function startAutosave() {
  const untouched = useWork.getState();
  useWork.subscribe(({ id, scenario }, before) => {
    if (id === before.id && scenario !== before.scenario) worthKeeping.add(id);
  });
  try {
    const heads = await listSaved();
    const head = heads.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? heads.at(0);
    if (head) {
      await attempt("your saved work", async () => {
        const snapshot = await load(head.id);
        if (useWork.getState() !== untouched) return;
        useWork.setState(snapshot);
        if (snapshot.id === head.id) sent = arrived = snapshot;
        sessionStorage.setItem(TAB_KEY, head.id);
      });
    }
  } catch (error) {
    warn(error);
  }

  // The user may have been quicker than the storage.
  if (worthKeeping.has(useWork.getState().id)) saveOrWarn();
  useWork.subscribe(({ id, scenario }, before) => {
    // An edit that is still waiting must not be overtaken by the next grid, or by a lesson.
    if (pending && id !== before.id) saveOrWarn(before);
    clearTimeout(pending);
    if (scenario.metering.state.length <= SAVE_AT_ONCE) saveOrWarn();
    else pending = setTimeout(() => saveOrWarn(), 150);
  });
  const hurry = () => pending && saveOrWarn();
  addEventListener("pagehide", hurry);
  document.addEventListener("visibilitychange", hurry);
}
