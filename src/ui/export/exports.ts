import { resultReport, toCsv, toJson, withColumns, type Report } from "../../formats/report";
import { encodeLink } from "../../formats/scenario/link";
import { scenarioJson } from "../../formats/scenario/write";
import { wholeTable } from "../../formats/whole-table";
import type { Grid } from "../../grid/grid";
import type { Metering } from "../../grid/meters";
import { listedMeters } from "../../grid/system";
import { placeOf } from "../../grid/numbering";
import { currentView } from "../../store/link-view";
import { notify } from "../../store/notices";
import { useResults } from "../../store/results";
import { useView } from "../../store/view";
import { currentScenario, systemOfScenario, useWork } from "../../store/work";
import { pageUrl } from "../address";
import type { Palette } from "../../picture/palette";
import { box, type Scene } from "../../picture/scene";
import { escaped, toSvg } from "../../picture/svg";
import { useStage } from "../drawing/stage";
import { PRINT } from "../../picture/palette";
import { pictureOf, toPng } from "./picture";
import { reportOnScreen } from "./report";

/** Saves a file that is named after the open grid. */
function download(ending: string, content: string | Blob) {
  const stem =
    currentScenario()
      .grid.name.replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "grid";
  // Excel takes a CSV file for UTF-8 only if it starts with this mark.
  const mark = ending.endsWith(".csv") && /\P{ASCII}/u.test(content as string) ? "\ufeff" : "";
  const href = URL.createObjectURL(new Blob([mark, content]));
  Object.assign(document.createElement("a"), { href, download: stem + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function withNames(report: Report, grid: Grid, placeIn: (row: number) => { bus: number; toBus?: number }) {
  if (grid.buses.every(({ name }) => name === "")) return report;
  return withColumns(report, ["busName", "toBusName"], (row) => {
    const { bus, toBus } = placeIn(row);
    return { busName: grid.buses[bus].name, toBusName: toBus === undefined ? null : grid.buses[toBus].name };
  });
}

export function saveScenario() {
  const { scenario, selection } = useWork.getState();
  download(".blindspot.json", scenarioJson(scenario, selection));
}

export function saveMeters(metering: Metering = currentScenario().metering, ending = "-meters.csv") {
  const { grid, attacker } = currentScenario();
  const { report, places } = wholeTable(grid, { ...metering, attacker });
  download(ending, toCsv(withNames(report, grid, (row) => places[row])));
}

export function saveResults(format: "csv" | "json") {
  const { grid } = currentScenario();
  const system = systemOfScenario(currentScenario());
  const { bounds, phase, solveMs = null } = useResults.getState();
  if (!bounds || phase === "cutting") throw new Error("the grid is not solved yet");
  const meters = listedMeters(system);
  const report = withNames(resultReport(grid, system, meters, bounds), grid, (row) => placeOf(grid, meters[row]));
  download(`-indices.${format}`, format === "csv" ? toCsv(report) : toJson({ solveMs }, "meters", report));
}

export const saveReport = (ending: string, report: Report) => download(ending, toCsv(report));

export async function saveStudyReport() {
  const html = await reportOnScreen();
  if (html) download("-report.html", html);
}

/** One above another, in one file. */
export function savePlots(plots: (palette: Palette) => { title: string; scene: Scene }[], width: number, each: number) {
  const layers = plots(PRINT).map(({ scene }, at) => ({ x: 8, y: 8 + at * (each + 8), scene }));
  const size = { width: width + 16, height: 8 + layers.length * (each + 8) };
  const sheet = {
    x: 0,
    y: 0,
    scene: [{ kind: "path" as const, d: box(0, 0, size.width, size.height), fill: PRINT.paper }],
  };
  download(
    "-methods.svg",
    toSvg({ title: "Each method against the exact index", ...size, layers: [sheet, ...layers] }),
  );
}

export async function saveDrawing(format: "svg" | "png") {
  const picture = pictureOf(useStage.getState().renderer!);
  download(`.${format}`, format === "svg" ? toSvg(picture) : await toPng(picture));
}

/** Undefined, after offering the file instead, if the scenario is too large for one. */
export function shareLink() {
  const { scenario, selection } = useWork.getState();
  const action = { label: "Save scenario", run: saveScenario };
  const onAcLeftOut = () =>
    notify({
      kind: "info",
      title: "The link leaves out the AC data",
      details: ["It would be too long with them. The indices are the same, but the AC check needs the file."],
      action,
    });
  const code = encodeLink(scenario, selection, onAcLeftOut, currentView(useStage.getState().navigator!.box));
  if (code) return `${pageUrl()}#s=${code}`;
  notify({
    kind: "info",
    title: "This scenario is too large for a link",
    details: ["Send it as a file instead."],
    action,
  });
}

/** The HTML of a frame that shows the lesson's step, or else the link. */
export function embedCode() {
  const { lesson, theme } = useView.getState();
  const link = lesson ? pageUrl() + location.hash : shareLink();
  if (!link) return;
  const source = escaped(link.replace("#", `?embed=${theme}#`));
  const title = escaped(`${lesson ? "A lesson" : currentScenario().grid.name} in Blindspot`);
  const style = "max-width: 100%; border: 1px solid #8884; border-radius: 8px";
  return `<iframe title="${title}" width="960" height="600" style="${style}" loading="lazy" src="${source}"></iframe>`;
}
