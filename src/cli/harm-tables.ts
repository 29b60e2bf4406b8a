// A terminal's table is for reading, so its figures are rounded. CSV and JSON keep every digit.
import type { Answer } from "../engine/request";
import type { Spot } from "../engine/types";
import type { Entry, Report } from "../formats/report";
import { formatMw, formatShare } from "../formats/spot-text";
import { formatIndex } from "../grid/words";

const mw = (value: Entry[string]) => (typeof value === "number" ? formatMw(value) : null);

export function roundedHarm(answer: Answer): Answer {
  const entries = answer.report.entries.map((entry) => ({
    ...entry,
    reachMw: mw(entry.reachMw),
    redundancy: typeof entry.redundancy === "number" ? Number(entry.redundancy.toPrecision(3)) : null,
  }));
  return { ...answer, report: { ...answer.report, entries, figures: ["reachMw"] } };
}

/** Leaves out the columns of which the file says nothing. */
export function spotTable(report: Report, withAttacks: boolean): Report {
  const entries = report.entries.map((entry): Entry => {
    const spot = entry as unknown as Spot;
    const { lowerBound, cost, fromBus, toBus, circuit } = spot;
    return {
      where: spot.where,
      cost: (lowerBound < cost ? `${formatIndex(lowerBound)} to ` : "") + formatIndex(cost),
      reachMw: mw(spot.reachMw),
      ofRating: formatShare(spot.shareOfRating ?? NaN) || null,
      ceilingMw: spot.ceilingExact === false ? `≤${mw(spot.ceilingMw)}` : mw(spot.ceilingMw),
      line: fromBus === null ? null : `${fromBus}–${toBus}${circuit === "1" ? "" : ` (${circuit})`}`,
      kv: spot.kv,
      limitingBus: spot.limitingBus,
      meters: withAttacks ? entry.meters : spot.meters.length,
      sites: spot.sites ?? null,
      angles: withAttacks ? entry.angles : null,
    };
  });
  const optional = ["ofRating", "ceilingMw", "line", "kv", "limitingBus", "meters", "sites", "angles"];
  const columns = [
    "where",
    "cost",
    "reachMw",
    ...optional.filter((key) => entries.some((entry) => entry[key] !== null)),
  ];
  return { columns, entries, figures: ["cost", "reachMw", "ofRating", "ceilingMw"] };
}
