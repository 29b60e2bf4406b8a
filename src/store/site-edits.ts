import { ABSENT, PRESENT, PROTECTED } from "../grid/meters";
import type { Grid } from "../grid/grid";
import { sitesByBus, sitesFrom, type Attacker, type Site } from "../grid/sites";
import { canHoldMeter, siteOf, type System } from "../grid/system";
import { formatIndex, plural, quote } from "../grid/words";
import { changeMeters, edit } from "./edits";
import { notify, notifyError } from "./notices";
import { currentScenario, systemOfScenario } from "./work";

const currentSystem = () => systemOfScenario(currentScenario());

export const setAttacker = (attacker: Attacker) =>
  edit(`let the attacker pay for ${attacker}`, { attacker: attacker === "sites" ? attacker : undefined }, true);

export const busesOfSite = ({ sites }: System, site: number) =>
  [...sites.of.keys()].filter((bus) => sites.of[bus] === site);

/** The user's own meters at a site: no trusted zero injection, and no star point's equation. */
export function metersOfSite(system: System, site: number) {
  const state = system.ownState ?? system.state;
  const meters = [];
  for (let meter = 0; meter < state.length; meter++) {
    if (state[meter] !== ABSENT && siteOf(system, meter) === site && canHoldMeter(system.network, meter))
      meters.push(meter);
  }
  return meters;
}

export function protectSite(site: number, protects = true) {
  const system = currentSystem();
  const label = `${protects ? "protect" : "unprotect"} site ${system.sites.name[site]}`;
  changeMeters(label, metersOfSite(system, site), { state: protects ? PROTECTED : PRESENT });
}

const setSites = (label: string, byBus: Site[]) =>
  edit(label, { metering: { ...currentScenario().metering, sites: sitesFrom(byBus) } });

function changeSite(verb: string, site: number, change: Partial<Site>) {
  const { sites } = currentSystem();
  const byBus = sitesByBus(sites);
  Object.assign(byBus[sites.of.indexOf(site)], change);
  setSites(`${verb} site ${sites.name[site]}`, byBus);
}

export const priceSite = (site: number, prices: Partial<Omit<Site, "name">>) => changeSite("price", site, prices);

/** A meter table tells sites apart by name, so no two share one. */
export function renameSite(site: number, typed: string) {
  const names = currentSystem().sites.name;
  const name = typed.replace(/\s+/g, " ").trim();
  if (name === names[site]) return;
  if (name !== "" && !names.includes(name)) return changeSite("rename", site, { name });
  const cause =
    name === "" ? "a site needs a name" : `another site is called ${quote(name)}; merge them to make them one`;
  notifyError("The site was not renamed", cause);
}

/** The weakest door is the way in, so a site made of several costs the least of theirs, and the most to protect. */
function pricesOf(parts: Site[]) {
  const cost = parts.reduce((least, part) => Math.min(least, part.cost), Infinity);
  const protectionCost = parts.reduce((most, part) => Math.max(most, part.protectionCost), 0);
  if (parts.some((part) => part.cost !== cost || part.protectionCost !== protectionCost)) {
    const details = [
      `It takes the lowest cost, ${formatIndex(cost)}, and the highest protection cost, ${formatIndex(protectionCost)}.`,
    ];
    notify({ kind: "info", title: "The parts of this site had different prices.", details });
  }
  return { cost, protectionCost };
}

/** The merged site keeps the name of the first. */
export function mergeSites(merged: number[]) {
  const { sites } = currentSystem();
  const byBus = sitesByBus(sites);
  const these = new Set(merged);
  const isIn = (_: Site, bus: number) => these.has(sites.of[bus]);
  const one = { name: sites.name[merged[0]], ...pricesOf(byBus.filter(isIn)) };
  setSites(
    `merge ${plural(these.size, "site")}`,
    byBus.map((site, bus) => (isIn(site, bus) ? one : site)),
  );
}

/** Takes some buses out of their sites, and makes them one of their own. */
export function splitOff(buses: number[]) {
  const { grid } = currentScenario();
  const byBus = sitesByBus(currentSystem().sites);
  const left = new Set(buses.map((bus) => byBus[bus]));
  const own = { name: "", ...pricesOf([...left]) };
  for (const bus of buses) byBus[bus] = own;
  // A site that was named after one of these buses would now be named after a stranger.
  const ids = new Set(buses.map((bus) => String(grid.buses[bus].id)));
  const unnamed = [own, ...[...left].filter((site) => ids.has(site.name) && byBus.includes(site))];
  for (const site of unnamed) site.name = "";
  for (const site of unnamed) site.name = freeName(grid, byBus, site);
  setSites(`split off site ${own.name}`, byBus);
}

function freeName({ buses }: Grid, byBus: Site[], site: Site) {
  const lowest = buses.reduce((least, { id }, bus) => (byBus[bus] === site ? Math.min(least, id) : least), Infinity);
  const taken = new Set(byBus.map(({ name }) => name));
  let name = String(lowest);
  for (let copy = 2; taken.has(name); copy++) name = `${lowest} (${copy})`;
  return name;
}
