import { WAY_NAMES, type ReplayFacts } from "../engine/replay/replay";
import type { Answer } from "../engine/request";
import type { Reading, Sample, Test, Verdict } from "../engine/types";
import { toCsv, toJson, type Entry, type Report } from "../formats/report";
import { toTable, type Format } from "./output";

/** Three digits however small, so that a residual of nothing can be told from a small one. */
const brief = (value: number) =>
  value === 0 ? "0" : Math.abs(value) < 1e-3 ? value.toExponential(2) : value.toFixed(4);
const testText = ({ value, limit, alarm }: Test) =>
  `${brief(value)} ${alarm ? ">" : "≤"} ${limit === Infinity ? "inf" : limit.toFixed(2)}`;

function readingTable({ columns, entries }: Report): Report {
  const rounded = entries.map((entry) => {
    const reading = entry as unknown as Reading;
    const places = reading.quantity === "voltage" ? 5 : 3;
    const values = (["true", "reported", "estimated"] as const).map(
      (key) => [key, Number(reading[key].toFixed(places)).toFixed(places)] as const,
    );
    return { ...entry, ...Object.fromEntries(values), residual: brief(reading.residual) };
  });
  const figures = ["true", "reported", "estimated", "residual"];
  return { columns: columns.filter((column) => column !== "reading"), entries: rounded, figures };
}

function verdictTable({ way: shown, ways, model }: ReplayFacts): Report {
  const entries = (Object.entries(ways) as [ReplayFacts["way"], Verdict | null][]).map(([way, verdict]) => ({
    way: WAY_NAMES[way] + (way === shown ? " (above)" : ""),
    chiSquare: verdict && testText(verdict.chiSquare),
    largestResidual: verdict && testText(verdict.largestResidual),
    alarm: verdict?.alarm ?? null,
    converged: verdict?.converged ?? null,
    leftoverMw: typeof verdict?.leftoverMw === "number" ? brief(verdict.leftoverMw) : null,
  }));
  const columns = Object.keys(entries[0]).slice(0, model === "ac" ? undefined : -2);
  return { columns, entries, figures: ["chiSquare", "largestResidual", "leftoverMw"] };
}

/** A CSV has no place for facts, so every row repeats them. */
function withVerdicts({ columns, entries }: Report, facts: ReplayFacts): Report {
  const { way, index, lowerBound, status, alarm, converged, leftoverMw, ways } = facts;
  const cells: Entry = { way, index, lowerBound, status };
  for (const key of ["chiSquare", "largestResidual"] as const) {
    const { value, limit, alarm } = facts[key];
    Object.assign(cells, { [key]: value, [`${key}Limit`]: limit, [`${key}Alarm`]: alarm });
  }
  Object.assign(cells, { alarm, converged, leftoverMw });
  for (const [other, verdict] of Object.entries(ways)) cells[`${other}Alarm`] = verdict?.alarm ?? null;
  return { columns: [...columns, ...Object.keys(cells)], entries: entries.map((entry) => ({ ...entry, ...cells })) };
}

export function replayText(format: Format, { facts, key, report }: Answer & { facts: ReplayFacts }) {
  if (format === "json") return toJson(facts, key, report);
  if (format === "csv") return toCsv(withVerdicts(report, facts));
  // A terminal shows the end, so the readings that matter come last, under a heading of their own.
  const { entries, ...layout } = readingTable(report);
  const matters = ({ falsified, suspect }: Entry) => falsified || suspect;
  const parts = [entries.filter((entry) => !matters(entry)), entries.filter(matters)].filter((part) => part.length > 0);
  return [...parts.map((part) => ({ ...layout, entries: part })), verdictTable(facts)]
    .map((table) => toTable(table))
    .join("\n");
}

/** The readings are numbers under plain names, so only the labels need a CSV's care. */
export async function* sampleCsv(samples: AsyncIterable<Sample>) {
  for await (const { readings, ...labels } of samples) {
    const text = toCsv({ columns: Object.keys(labels), entries: [labels] });
    const end = text.indexOf("\n");
    if (labels.sample === 1) yield `${text.slice(0, end)},${Object.keys(readings).join()}\n`;
    yield `${text.slice(end + 1, -1)},${Object.values(readings).join()}\n`;
  }
}

export async function* sampleJson(samples: AsyncIterable<Sample>) {
  let head = '{"samples":[';
  for await (const sample of samples) {
    yield `${head || ","}\n${JSON.stringify(sample)}`;
    head = "";
  }
  yield `${head}\n]}\n`;
}
