import { LIBRARY_CREDIT, type LibraryCase } from "../formats/library";
import { messageOf } from "../grid/errors";
import type { Scenario, Selection } from "../grid/scenario";
import { isAbort, Lane } from "../workers/lane";
import type { Progress } from "../workers/open-jobs";
import { notify, notifyError, useNotices } from "./notices";
import { commit } from "./work";

const lane = new Lane(0);
let opening = new AbortController();

function stopOpening() {
  opening.abort();
  lane.cancel();
  useNotices.setState({ busy: undefined });
}

const showProgress = (progress: Progress) => useNotices.setState({ busy: { ...progress, cancel: stopOpening } });

/** Runs one opening at a time, with progress. If it fails, says why; the open grid stays as it was. */
async function attempt(name: string, open: (signal: AbortSignal) => Promise<void>) {
  stopOpening();
  const { signal } = (opening = new AbortController());
  showProgress({ task: `Opening ${name}` });
  try {
    await open(signal);
  } catch (error) {
    if (isAbort(error)) return;
    const href = (error as { url?: string }).url;
    const link = href ? { label: href.replace(/.*\//, ""), href } : undefined;
    notifyError(`Could not open ${name}`, messageOf(error), { link });
  } finally {
    if (!signal.aborted) useNotices.setState({ busy: undefined });
  }
}

export function openScenario(scenario: Scenario, selection: Selection = "weakest") {
  stopOpening();
  useNotices.setState({ notices: [] });
  commit(`open ${scenario.grid.name}`, { scenario, selection });
}

export const openFile = (file: File) =>
  attempt(file.name, async () => {
    const { scenario, notices } = await lane.run("open", { file }, showProgress);
    openScenario(scenario);
    notify({ kind: "info", title: `Opened ${file.name}`, details: notices });
  });

export const openCase = (entry: LibraryCase) =>
  attempt(entry.name, async (signal) => {
    const file = await (await import("./library")).fetchCase(entry, signal);
    const { scenario } = await lane.run("open", { file }, showProgress);
    const grid = { ...scenario.grid, name: entry.name, credit: `${entry.about}. ${LIBRARY_CREDIT}` };
    openScenario({ ...scenario, grid, origin: { kind: "library", id: entry.id } });
  });

export const openSynthetic = (buses: number, seed: number) =>
  attempt("a synthetic grid", async () => openScenario(await lane.run("generate", { buses, seed })));
