// What a report says of sites, angle meters and PMUs.
import { sitesOf } from "../../formats/report";
import { PRESENT, PROTECTED } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { defaultSites } from "../../grid/sites";
import { listedMeters, siteOf, type System } from "../../grid/system";
import { formatCount, formatRange, listOf, plural } from "../../grid/words";
import type { Dossier } from "./dossier";

const MOST_NAMES = 12;

export const bySites = ({ system }: Dossier) => system.attacker === "sites";

/** "2 substations, 68 and 69". */
export function sitesText(system: System, meters: number[]) {
  const names = sitesOf(system, meters);
  if (names.length === 1) return `substation ${names[0]}`;
  return `${plural(names.length, "substation")}, ${listOf(names, MOST_NAMES)}`;
}

export function siteAssumptions({ grid, system }: Dossier) {
  const { sites, state } = system;
  const exposed = new Set(
    listedMeters(system).flatMap((meter) => (state[meter] === PRESENT ? siteOf(system, meter) : [])),
  );
  const costs = sites.cost.filter((_, site) => exposed.has(site)).sort();
  const [least = 1, most = 1] = [costs.at(0), costs.at(-1)];
  const source =
    sites !== defaultSites(grid)
      ? "as the study lists them"
      : grid.buses.some(({ site }) => site)
        ? "as the grid’s file gives them"
        : "which were found by joining buses across transformers and switches. If a real one holds more buses, attacks can be cheaper";
  return [
    `The attacker takes whole substations. There ${sites.name.length === 1 ? "is" : "are"} ${formatCount(sites.name.length)}, ${source}.`,
    least === 1 && most === 1
      ? "Each substation costs 1 to break into, so an index counts substations. The costs of meters play no part."
      : `A substation costs ${formatRange(least, most)} to break into, as the study prices it. An index is a sum of such ` +
        "costs, and the costs of meters play no part.",
  ];
}

export function phasorsIn({ system: { network, state } }: Dossier, kind: "angle" | "pmu") {
  const states = numberingOf(network).part(kind, state);
  return { count: states.filter(Boolean).length, guarded: states.filter((one) => one === PROTECTED).length };
}

export function phasorAssumptions(dossier: Dossier) {
  const [angles, pmus] = [phasorsIn(dossier, "angle"), phasorsIn(dossier, "pmu")];
  if (angles.count + pmus.count === 0) return [];
  const some = ({ count, guarded }: typeof pmus, noun: string) =>
    count === 0 ? [] : `${plural(count, noun)} (${guarded === 0 ? "none" : formatCount(guarded)} protected)`;
  const kinds = [some(pmus, "PMU"), some(angles, "angle meter")].flat();
  return [`The meters include ${listOf(kinds)}. The clock against which they read angles is taken to be true.`];
}

/** The terms that only some studies need. */
export const assetTerms = (dossier: Dossier) =>
  [
    bySites(dossier) && [
      "Substation",
      "A site with one or more buses. An attacker who breaks in pays once, and can falsify all its unprotected meters.",
    ],
    phasorsIn(dossier, "pmu").count > 0 && [
      "PMU",
      "A phasor measurement unit: one device that reads its bus’s angle and the flow on every line there. A protected " +
        "one leaves no way to shift that bus or its neighbours.",
    ],
    phasorsIn(dossier, "angle").count > 0 && [
      "Angle meter",
      "It reads its bus’s voltage angle against the clock, and no flow.",
    ],
  ].filter((term) => term !== false);
