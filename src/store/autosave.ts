import { gridPart, positionsPart, workPart } from "../formats/scenario/write";
import { presentMeters } from "../grid/meters";
import { notifyError } from "./notices";
import { attempt, openScenario, restored } from "./opening";
import { claim, forget, listSaved, loadSaved, prune, save } from "./saved";
import { newId, useWork, type Snapshot } from "./work";

/** Session storage remembers which scenario is this tab's, so that a reload finds its own. */
const TAB_KEY = "blindspot.tab.v1";
/** Up to this many meters, saving costs too little to put off until the edit is drawn. */
const SAVE_AT_ONCE = 5000;

/** What storage holds of the open scenario. */
let stored: Snapshot | undefined;
/** The scenarios that are more than a grid that was opened. */
const edited = new Set<string>();
let pending: ReturnType<typeof setTimeout> | undefined;
let warned = false;

function warn(error: unknown) {
  stored = undefined;
  if (warned) return;
  warned = true;
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const advice = "To keep your work, choose “Save scenario” in the Share menu";
  notifyError("Your work is not being saved", `this browser’s storage is ${full ? "full" : "blocked"}. ${advice}`, {
    lasting: true,
  });
}

async function saveNow() {
  clearTimeout(pending);
  const { id, scenario, selection, aside } = useWork.getState();
  const before = stored?.id === id ? stored.scenario : undefined;
  if (aside || (before === scenario && stored!.selection === selection)) return;
  const left = stored?.id;
  stored = { id, scenario, selection };

  const { grid, positions, metering } = scenario;
  const meters = presentMeters(metering.state).length;
  await save(
    { id, name: grid.name, meters, savedAt: Date.now() },
    {
      work: workPart(scenario, selection),
      ...(before?.grid !== grid && { grid: gridPart(grid) }),
      ...(before?.positions !== positions && { positions: positionsPart(positions) }),
    },
  );
  warned = false;
  if (before) return;
  sessionStorage.setItem(TAB_KEY, id);
  await claim(id);
  // A grid that was only looked at would crowd real work out of the list.
  if (left && !edited.has(left) && stored?.id !== left) await forget(left);
  await prune();
}

/** Work that another tab has open goes on here as a copy. */
async function load(id: string) {
  const [{ scenario, selection }, mine] = await Promise.all([loadSaved(id).then(restored), claim(id)]);
  const snapshot = { id: mine ? id : newId(), scenario, selection };
  if (mine) edited.add(id);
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
  try {
    const heads = await listSaved();
    const head = heads.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? heads.at(0);
    if (head) {
      await attempt("your saved work", async () => {
        const snapshot = await load(head.id);
        if (useWork.getState() !== untouched) return;
        useWork.setState(snapshot);
        if (snapshot.id === head.id) stored = snapshot;
        sessionStorage.setItem(TAB_KEY, head.id);
      });
    }
  } catch (error) {
    warn(error);
  }

  const saveOrWarn = () => void saveNow().catch(warn);
  useWork.subscribe(({ id, scenario }, before) => {
    if (id === before.id && scenario !== before.scenario) edited.add(id);
    clearTimeout(pending);
    if (scenario.metering.state.length <= SAVE_AT_ONCE) saveOrWarn();
    else pending = setTimeout(saveOrWarn, 150);
  });
  addEventListener("pagehide", () => pending && saveOrWarn());
}
