// A meter table's sites: each row may name the site of its bus, and give that site's costs.
import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { defaultSites, newSite, sitesByBus, sitesFrom, type Site, type Sites } from "../../grid/sites";
import { listOf, plural, quote } from "../../grid/words";
import { nameKey } from "./cells";
import { clean } from "./sheet";

/** What one row says of the site at its bus. */
export interface SiteClaim extends Partial<Site> {
  bus: number;
  place: string;
}

/** Narrower than `BLANK`, since a substation may well be called "NA". */
export const NO_SITE = /^(|-|–|—|#?n\/a|nan|null)$/i;

/** Reading a cell drops quotes and invisible marks, so those cannot tell two sites apart. */
const keyOf = (name: string) => clean(name.replace(/['"=]/g, ""));

/** A name that a table can hold and whose key is not yet `taken`, which it joins. */
export function freeName(wanted: string, taken: Set<string>) {
  const plain = wanted.replace(/\s+/g, " ").trim();
  const stem = NO_SITE.test(keyOf(plain)) ? `site ${plain}`.trim() : plain;
  let name = stem;
  for (let copy = 2; taken.has(keyOf(name)); copy++) name = `${stem} (${copy})`;
  taken.add(keyOf(name));
  return name;
}

/**
 * A site for every bus, from those that are `named`. The others stay together as in `earlier`, and follow the named
 * buses of their earlier site if those all went to one site.
 */
export function completeSites(named: ReadonlyMap<number, Site>, earlier: Sites): Site[] {
  const before = sitesByBus(earlier);
  const heirs = new Map<Site, Site | undefined>();
  for (const [bus, site] of named)
    heirs.set(before[bus], !heirs.has(before[bus]) || heirs.get(before[bus]) === site ? site : undefined);
  const taken = new Set(Array.from(named.values(), ({ name }) => keyOf(name)));
  return before.map((site, bus) => {
    if (named.has(bus)) return named.get(bus)!;
    if (!heirs.get(site)) heirs.set(site, { ...site, name: freeName(site.name, taken) });
    return heirs.get(site)!;
  });
}

const COSTS = { cost: "site_cost", protectionCost: "site_protection_cost" } as const;

/** `own` are the user's sites so far. Each row that disagrees with one above it goes to `refuse`. */
export function readSites(
  claims: SiteClaim[],
  grid: Grid,
  own: Sites | undefined,
  refuse: (fault: InputError) => void,
): { sites?: Sites; notices: string[] } {
  if (claims.length === 0)
    return { sites: own, notices: own ? ["The table names no sites, so yours stay as they were."] : [] };

  const byName = new Map<string, Site>();
  const named = new Map<number, Site>();
  const firstAt = new Map<number, SiteClaim>();
  for (const claim of claims) {
    const { bus, name, place } = claim;
    if (name === undefined) continue;
    const first = firstAt.get(bus) ?? claim;
    if (first.name !== name) {
      const both = `in site ${quote(name)} here, but in ${quote(first.name!)} in ${first.place}`;
      refuse(new InputError(`bus ${grid.buses[bus].id} is ${both}. A bus can be in only one site`, place));
      continue;
    }
    firstAt.set(bus, first);
    if (!byName.has(name)) byName.set(name, newSite(name));
    named.set(bus, byName.get(name)!);
  }

  const byBus = completeSites(named, own ?? defaultSites(grid));
  for (const key of ["cost", "protectionCost"] as const) {
    const pricedIn = new Map<Site, string>();
    for (const { bus, name, place, [key]: value } of claims) {
      const site = byBus[bus];
      if (value === undefined || (name ?? site.name) !== site.name) continue;
      if (!pricedIn.has(site)) {
        site[key] = value;
        pricedIn.set(site, place);
      } else if (site[key] !== value) {
        const both = `${COSTS[key]} ${value} here, but ${site[key]} in ${pricedIn.get(site)}`;
        refuse(new InputError(`site ${quote(site.name)} has ${both}. A site can have only one`, place));
      }
    }
  }

  const notices = [];
  const rest = grid.buses.filter(({ star }, bus) => !star && !named.has(bus)).map(({ id }) => id);
  const source = own ? "your earlier sites" : "the grid’s own sites";
  if (named.size === 0) notices.push(`The table names no sites, so its site costs apply to ${source}.`);
  else if (rest.length > 0)
    notices.push(
      `The table gives no site to ${plural(rest.length, "bus")}, for which ${source} hold: ${listOf(rest)}.`,
    );
  const spelled = new Map<string, string>();
  const alike = [...byName.keys()].flatMap((name) => {
    const twin = spelled.get(nameKey(name));
    spelled.set(nameKey(name), name);
    return twin === undefined ? [] : [`${quote(twin)} and ${quote(name)}`];
  });
  if (alike.length > 0)
    notices.push(`Took names that are spelled alike for different sites: ${alike.slice(0, 3).join("; ")}.`);
  return { sites: sitesFrom(byBus), notices };
}
