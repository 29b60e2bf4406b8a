import { group } from "d3";
import type { Attack, Finding } from "../analysis/attack";
import { isSolved, statusOf, type Bounds } from "../analysis/bounds";
import type { Grid } from "../grid/grid";
import { ABSENT, PROTECTED } from "../grid/meters";
import { meterName } from "../grid/names";
import { lineOf, numberingOf } from "../grid/numbering";
import { metersAcross } from "../grid/readings";
import { canHoldMeter, networkOf, siteOf, type System } from "../grid/system";
import { formatIndex, listOf, plural } from "../grid/words";
import type { Spotlight } from "./spotlight";

/** The buses at each angle other than zero, from the highest angle down. */
export const levelsOf = ({ angles }: Attack) =>
  [...group(angles.keys(), (bus) => angles.get(bus)!)].sort(([a], [b]) => b - a);

export const formatAngle = (angle: number) => `${angle < 0 ? "−" : "+"}${Number(Math.abs(angle).toPrecision(3))}`;

/** "bus 8", "buses 7 and 8", "41 buses". */
export function busesText(grid: Grid, buses: number[], most = 4) {
  if (buses.length > most) return plural(buses.length, "bus");
  const ids = buses.map((bus) => grid.buses[bus].id).sort((a, b) => a - b);
  return `${ids.length === 1 ? "bus" : "buses"} ${listOf(ids, most)}`;
}

const MOST_LEVELS = 4;
const MOST_NOTES = 16;

/** An attack's shifted buses, cut lines and falsified meters. */
export function attackMarks(grid: Grid, attack: Attack): Omit<Spotlight, "caption"> {
  const levels = levelsOf(attack);
  const rings = [{ meters: attack.meters, tone: "attack" as const, falsified: true, key: "falsified" }];
  const notes = levels
    .toSorted(([a], [b]) => Math.abs(b) - Math.abs(a))
    .slice(0, levels.length > 1 ? MOST_NOTES : 0)
    .map(([angle, [bus]]) => ({ bus, text: `Δθ ${formatAngle(angle)}`, tone: "attack" as const }));
  if (levels.length > MOST_LEVELS) return { regions: graded(attack), rings, notes };

  const ends = metersAcross(networkOf(grid), attack.angles).filter((meter) => numberingOf(grid).isFlow(meter));
  const lines = [...new Set(ends.map(lineOf))];
  const key = levels.length > 1 ? "shifted, a colour for each level" : "shifted";
  return {
    regions: levels.map(([, buses], level) => ({ buses, level, key })),
    lines: lines.length > 0 ? [{ lines, tone: "attack", dashed: true, key: "cut line" }] : [],
    rings,
    notes,
  };
}

/** With many levels nearly every line is cut, so the shade gives only each angle's sign and rough size. */
function graded({ angles }: Attack): Spotlight["regions"] {
  const gradeOf = (bus: number) => Math.sign(angles.get(bus)!) * Math.ceil(4 * Math.sqrt(Math.abs(angles.get(bus)!)));
  return [...group(angles.keys(), gradeOf)].map(([grade, buses]) => ({
    buses,
    level: grade > 0 ? 0 : 2,
    opacity: 0.1 * Math.abs(grade),
    key: grade > 0 ? "shifted up" : "shifted down",
  }));
}

/** The sites that an attack breaks into, in the order of their names. */
export function sitesEntered(system: System, { meters }: Attack) {
  const { name } = system.sites;
  return [...new Set(meters.map((meter) => siteOf(system, meter)))].sort((a, b) =>
    name[a].localeCompare(name[b], "en", { numeric: true }),
  );
}

/** Shifting whole islands changes no flow. Only a measured angle shows it. */
export function islandText(grid: Grid, { angles }: Attack) {
  if (metersAcross(networkOf(grid), angles).length > 0) return undefined;
  if (angles.size === grid.buses.length) return "the whole grid against the clock";
  return `the whole island of ${busesText(grid, [...angles.keys()])} against the clock`;
}

function deedText(system: System, attack: Attack) {
  const sites = system.attacker === "sites" ? sitesEntered(system, attack) : undefined;
  const count = (sites ?? attack.meters).length;
  const price = attack.cost === count ? "" : ` at a cost of ${formatIndex(attack.cost)}`;
  if (!sites) return `falsifies ${count === 1 ? "that meter alone" : `${plural(count, "meter")} together`}${price}`;
  const names = listOf(sites.map((site) => system.sites.name[site]));
  if (count === 1 && names.length <= 60) return `breaks into substation ${names}${price}`;
  return `breaks into ${plural(count, "substation")}${names.length > 60 ? "" : `, ${names}`}${price && `,${price}`}`;
}

/** One plain sentence about a meter and its attack. */
export function explain(grid: Grid, system: System, bounds: Bounds | undefined, { meter, attack }: Finding) {
  const { state } = system;
  const isPmu = numberingOf(grid).kindOf(meter) === "pmu";
  const name = meterName(grid, meter);
  const status = isSolved(bounds, meter) ? statusOf(bounds, meter) : undefined;
  if (!canHoldMeter(networkOf(grid), meter))
    return `There is no meter on ${name}: a star point lies inside a transformer, and injects nothing.`;
  if (state[meter] === ABSENT) return `There is no ${isPmu ? "" : "meter on "}${name}, so there is nothing to falsify.`;
  if (state[meter] === PROTECTED)
    return `${isPmu ? "" : "The meter on "}${name} is protected, so it cannot be falsified at any cost.`;
  if (status === "unattackable")
    return `No attack changes ${isPmu ? "the flows of " : ""}${name} unseen: the protected meters already fix ${isPmu ? "them" : "its reading"}.`;
  if (!attack) return `No attack on ${name} has been found yet, but none is ruled out either.`;

  const shifted = islandText(grid, attack) ?? busesText(grid, [...attack.angles.keys()]);
  const proven = status === "exact" && attack.cost === bounds!.index[meter];
  const verdict = proven ? "; nothing cheaper works" : status ? "; a cheaper way is not ruled out" : "";
  // A PMU's index is that of its flows. Its angle alone may be cheaper to change.
  return `To change ${isPmu ? "a flow of " : ""}${name} without an alarm, an attacker ${deedText(system, attack)}, faking a shift of ${shifted}${verdict}.`;
}
