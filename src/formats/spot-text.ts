// What is said of weak spots, on the page, in the report and on the command line alike.
import type { Bounds } from "../analysis/bounds";
import { inDegrees } from "../analysis/estimation/slots";
import { megawatts, type Reach } from "../analysis/harm/reach";
import type { Spots } from "../analysis/harm/spots";
import type { Grid } from "../grid/grid";
import { lineName } from "../grid/names";
import { numberingOf } from "../grid/numbering";
import type { Network } from "../grid/system";
import { formatCount, formatIndex, plural, shortName } from "../grid/words";

/** "65.8", "0.04", "1,250". A reach above zero never reads as 0. */
export function formatMw(mw: number) {
  if (!Number.isFinite(mw)) return Number.isNaN(mw) ? "?" : "∞";
  if (mw >= 99.95) return formatCount(Math.round(mw));
  return mw === 0 ? "0" : mw >= 0.095 ? mw.toFixed(1) : mw >= 0.005 ? mw.toFixed(2) : "<0.01";
}

/** The size of a lone lie on a meter: "120 MW", or "35.2°". */
export const formatLie = (network: Network, meter: number, lie: number) =>
  numberingOf(network).kindOf(meter) === "angle" ? `${formatMw(inDegrees(lie))}°` : `${formatMw(lie)} MW`;

/** "bus 185", or "Oslo (bus 4)". */
export function busLabel({ buses }: Grid, bus: number) {
  const { id, name } = buses[bus];
  return name === "" || name === String(id) ? `bus ${id}` : `${shortName(name)} (bus ${id})`;
}

/** "line 185–194", with the name that its file gives it. */
export function lineLabel(grid: Grid, line: number) {
  const { name } = grid.lines[line];
  return `line ${lineName(grid, line)}${name && ` (${shortName(name)})`}`;
}

/** Where a spot is: "bus 185", "bus 7 and 2 more", or "the whole grid" if all its buses shift as one. */
export function whereText(grid: Grid, { bus, line, shifted }: Spots, spot: number) {
  if (line[spot] < 0 && shifted[spot] === grid.buses.length) return "the whole grid";
  return busLabel(grid, bus[spot]) + (shifted[spot] > 1 ? ` and ${formatCount(shifted[spot] - 1)} more` : "");
}

/** A line's voltage is that of its higher end. 0 if it is not known. */
export const voltageOf = ({ buses, lines }: Grid, line: number) =>
  line < 0 ? 0 : Math.max(buses[lines[line].from].kv, buses[lines[line].to].kv);

/** NaN if the line has no rating. */
export const shareOfRating = ({ lines }: Grid, line: number, mw: number) => mw / (lines[line]?.rating || NaN);

export const formatShare = (share: number) =>
  Number.isNaN(share)
    ? ""
    : share > 0 && share < 0.005
      ? "<1%"
      : `${formatMw(Math.round(100 * share)).replace(".0", "")}%`;

/** What one attack can hide, and what stops it from hiding more. */
export function reachText(grid: Grid, { full, line, limit }: Reach, tolerance: number) {
  if (line < 0) return "It changes no flow, only the measured angles.";
  if (Number.isNaN(full)) return `It falsifies ${lineLabel(grid, line)}. The file has no loads to tell by how much.`;
  if (full === 0)
    return `It hides nothing: it fakes power at ${busLabel(grid, limit)}, which has none, so an operator would notice.`;
  const mw = megawatts(full, tolerance);
  if (mw === Infinity) return `It moves no bus’s power, so nothing limits the error on ${lineLabel(grid, line)}.`;
  const share = formatShare(shareOfRating(grid, line, mw));
  return (
    `It can hide ${formatMw(mw)} MW on ${lineLabel(grid, line)}${share && `, ${share} of its rating`}, ` +
    `before the power at ${busLabel(grid, limit)} looks ${tolerance}% off.`
  );
}

/** A reach above this is worth a sentence. */
const NOTABLE_MW = 5;

/** The finding: how weak the weakest meters are, how many attacks that is, and which of them matter. */
export function findingText(grid: Grid, spots: Spots, { index, lower }: Bounds, tolerance: number) {
  const least = lower.reduce((least, value) => (value < least ? value : least), Infinity);
  if (spots.count === 0) {
    if (lower.every(Number.isNaN)) return "This grid has no meters.";
    return least === Infinity ? "No meter can be changed unseen." : "No attack is known yet, but none is ruled out.";
  }
  const [cost] = spots.cost;
  const reaches = spots.full.subarray(0, spots.cost.lastIndexOf(cost) + 1).map((full) => megawatts(full, tolerance));
  const mayGrow = index.some((value, meter) => value > cost && lower[meter] <= cost);
  const meters = (mayGrow ? "at least " : "") + plural(index.filter((value) => value === cost).length, "meter");
  const some = reaches.length === 1 ? "one weak spot" : plural(reaches.length, "weak spot");
  const tie = `The lowest ${least < cost ? "known " : ""}index is ${formatIndex(cost)}, on ${meters} in ${some}`;
  const where = whereText(grid, spots, 0);
  const doubt = least < cost ? ` An index of ${formatIndex(least)} is not ruled out.` : "";
  if (Number.isNaN(reaches[0])) return `${tie}. The file has no loads, so reach is unknown.${doubt}`;
  const most = reaches[0] > 0 ? `${formatMw(reaches[0])} MW` : "nothing";
  if (reaches.length === 1) return `${tie}: ${where}, which hides ${most}.${doubt}${dearer()}`;
  if (reaches[0] === 0) return `${tie}, which hide nothing.${doubt}${dearer()}`;
  const notable = reaches.filter((mw) => mw > NOTABLE_MW).length;
  const over = `${notable === 0 ? "none" : formatCount(notable)} can hide over ${NOTABLE_MW} MW`;
  return `${tie}. Of these, ${over}: up to ${most}, at ${where}.${doubt}${dearer()}`;

  /** A small reach at the lowest cost must not read as safe. */
  function dearer() {
    const next = spots.full.findIndex((full) => megawatts(full, tolerance) > NOTABLE_MW);
    if (reaches[0] > NOTABLE_MW) return "";
    if (next < 0) return " Other attacks, as cheap or dearer, may hide more.";
    const mw = formatMw(megawatts(spots.full[next], tolerance));
    return ` At cost ${formatIndex(spots.cost[next])}, ${whereText(grid, spots, next)} hides ${mw} MW.`;
  }
}
