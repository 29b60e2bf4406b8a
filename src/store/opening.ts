import { create } from "zustand";
import type { ColumnChoice, Preview } from "../formats/tables/meter-columns";
import { credited, LIBRARY, type LibraryCase } from "../formats/library";
import { InputError, messageOf } from "../grid/errors";
import { isSameGrid } from "../grid/rename";
import { blankScenario } from "../grid/reshape";
import type { Scenario, Selection } from "../grid/scenario";
import { listOf, quote } from "../grid/words";
import { isAbort, Lane } from "../workers/lane";
import type { Choices, Progress } from "../workers/open-jobs";
import { edit } from "./edits";
import { showView } from "./link-view";
import { dropNews, notify, notifyError, readingNotices, useNotices, type Notice } from "./notices";
import { worthKeeping } from "./saved";
import { setAttacker } from "./site-edits";
import { useView, type Tool } from "./view";
import { fitScale } from "./scale";
import { commit, currentScenario, leaveAside, newId } from "./work";

const lane = new Lane(0);
let opening = new AbortController();

function stopOpening() {
  opening.abort();
  lane.cancel();
  useNotices.setState({ busy: undefined });
}

const showProgress = (progress: Progress) => void useNotices.setState({ busy: { ...progress, cancel: stopOpening } });

/** Runs one opening at a time, with progress. If it fails, says why, with any `wayOn`; the open grid stays as it was. */
export async function attempt(
  name: string,
  open: (signal: AbortSignal) => Promise<void>,
  wayOn?: () => Notice["action"],
) {
  stopOpening();
  const { signal } = (opening = new AbortController());
  showProgress({ task: `Opening ${name}` });
  try {
    await open(signal);
  } catch (error) {
    if (isAbort(error)) return;
    const href = (error as { url?: string }).url;
    const link = href ? { label: href.replace(/.*\//, ""), href } : undefined;
    dropNews();
    notifyError(`Could not open ${name}`, messageOf(error), { link, action: wayOn?.() });
  } finally {
    if (!signal.aborted) useNotices.setState({ busy: undefined });
  }
}

/** The user's own tool, for as long as Inspect stands in for it. A lesson only borrows the tools. */
let displaced: Tool | undefined;
useView.subscribe(({ tool, lesson }, before) => {
  if (tool !== before.tool && !lesson && !before.lesson) displaced = undefined;
});

/** A stray click must not delete a meter from the user's own list. */
function startInspecting() {
  const own = displaced ?? useView.getState().tool;
  useView.setState({ tool: "inspect" });
  displaced = own;
}

export function openScenario(scenario: Scenario, selection: Selection = "weakest", id = newId()) {
  stopOpening();
  leaveAside();
  commit(`open ${scenario.grid.name}`, { id, scenario, selection });
  if (displaced) useView.setState({ tool: displaced });
}

/** A file or a link may not be at hand again, so autosave keeps what it held even without an edit. */
function openBrought(scenario: Scenario, selection?: Selection) {
  const id = newId();
  worthKeeping.add(id);
  openScenario(scenario, selection, id);
}

export interface ColumnQuestion {
  name: string;
  preview: Preview;
  answer: (choice: ColumnChoice) => void;
}

export const useColumnQuestion = create<{ question?: ColumnQuestion }>(() => ({}));

/** The button of a refusal. A question about columns is asked at once, and the button asks it again. */
function takeUp(offer: NonNullable<Progress["offer"]>, files: File[], choices: Choices) {
  const retry = (more: Choices) => void openFiles(files, { ...choices, ...more });
  if ("skip" in offer) return { label: "Go on without these rows", run: () => retry(offer) };
  const { file, preview } = offer;
  const answer = (choice: ColumnChoice) => retry({ columns: { ...choice, file } });
  const run = () => useColumnQuestion.setState({ question: { name: files[file].name, preview, answer } });
  if (!choices.columns) run();
  return { label: "Say which column is which", run };
}

/** A grid or a scenario replaces the open one. A table alone applies to it. */
export function openFiles(files: File[], choices: Choices = {}) {
  const names = listOf(
    files.map((file) => file.name),
    3,
  );
  let offer: Progress["offer"];
  const open = async () => {
    const { grid, metering } = currentScenario();
    const { whole, change, listsMeters, summary } = await lane.run("open", { files, ...choices }, (progress) => {
      ({ offer } = progress);
      showProgress(progress);
      return progress.needsGrid ? { grid, metering } : undefined;
    });
    if (whole) openBrought({ ...whole.scenario, ...change }, whole.selection);
    else if (!isSameGrid(grid, currentScenario().grid))
      throw new InputError("the grid changed while the table was being read");
    else edit(`apply ${names}`, change);
    if (change?.metering) fitScale();
    if (listsMeters) startInspecting();
    const opened = currentScenario().grid;
    readingNotices.set(opened, [...(readingNotices.get(opened) ?? []), ...summary]);
    const title = `${whole ? "Opened" : "Applied"} ${names}`;
    if (change?.metering?.sites && currentScenario().attacker !== "sites") {
      const details = [...summary, "The sites play no part while the attack is by meter."];
      notify({ kind: "info", title, details, action: { label: "Attack by site", run: () => setAttacker("sites") } });
    } else notify({ kind: "info", title, details: summary });
  };
  return attempt(names, open, () => offer && takeUp(offer, files, choices));
}

export const openPasted = (text: string) => openFiles([new File([text], "the pasted cells")]);

async function loadCase({ id }: { id: string }, signal: AbortSignal): Promise<Scenario> {
  const entry = LIBRARY.find((other) => other.id === id);
  if (!entry) throw new InputError(`the case library has no ${quote(id)}. A newer Blindspot may have it`);
  const file = await (await import("./library")).fetchCase(entry, signal);
  const { whole, summary } = await lane.run("open", { files: [file] }, showProgress);
  const { scenario } = whole!;
  const grid = credited(scenario.grid, entry);
  readingNotices.set(grid, summary);
  return { ...scenario, grid, library: { id, moved: false } };
}

export const openCase = (entry: LibraryCase) =>
  attempt(entry.name, async (signal) => openScenario(await loadCase(entry, signal)));

export function openBlank() {
  openScenario(blankScenario());
  useView.setState({ tool: "draw" });
}

export const openSynthetic = (buses: number, seed: number) =>
  attempt("a synthetic grid", async () => openScenario(await lane.run("generate", { buses, seed })));

export const restored = (document: object, base?: Scenario) => lane.run("restore", { document, base });

export const openLink = (code: string, onOpened: () => void) =>
  attempt("the link", async (signal) => {
    const document = await lane.run("unpackLink", { code });
    const base = document.library && !document.grid ? await loadCase(document.library, signal) : undefined;
    const { scenario, selection, view, viewFault } = await restored(document, base);
    openBrought(scenario, selection);
    if (view) showView(view);
    if (viewFault) notifyError("Opened the link without its view", viewFault);
    onOpened();
  });
