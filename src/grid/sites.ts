import type { Grid } from "./grid";
import { memoisedUnnamed } from "./rename";

/** Who attacks: one who pays for each meter, or one who pays once for a site and then has all its meters. */
export const ATTACKERS = ["meters", "sites"] as const;
export type Attacker = (typeof ATTACKERS)[number];

/** Substations. Every bus is in one, and none is empty. The arrays but `of` are by site, and none is changed in place. */
export interface Sites {
  /** By bus. */
  of: Int32Array;
  name: string[];
  /** What it costs to break in. */
  cost: Float64Array;
  /** What it costs to protect all its meters, or infinity. */
  protectionCost: Float64Array;
}

export interface Site {
  name: string;
  cost: number;
  protectionCost: number;
}

export const siteAt = ({ name, cost, protectionCost }: Sites, site: number): Site => ({
  name: name[site],
  cost: cost[site],
  protectionCost: protectionCost[site],
});

export const newSite = (name: string): Site => ({ name, cost: 1, protectionCost: 1 });

/** From each bus's site. Buses that have the same object are in one. */
export function sitesFrom(byBus: Site[]): Sites {
  const numbers = new Map<Site, number>();
  const of = Int32Array.from(byBus, (site) => numbers.get(site) ?? numbers.set(site, numbers.size).size - 1);
  const sites = [...numbers.keys()];
  return {
    of,
    name: sites.map(({ name }) => name),
    cost: Float64Array.from(sites, ({ cost }) => cost),
    protectionCost: Float64Array.from(sites, ({ protectionCost }) => protectionCost),
  };
}

/** The reverse of `sitesFrom`, for changing who is where. */
export function sitesByBus(sites: Sites): Site[] {
  const all = sites.name.map((_, site) => siteAt(sites, site));
  return Array.from(sites.of, (site) => all[site]);
}

/**
 * The file's own substations. A bus without one goes with those that transformers or switches join it to, and such a
 * site is named after its lowest bus number.
 */
export const defaultSites = memoisedUnnamed(({ buses, lines }: Grid): Sites => {
  const joined = new Map<number, number[]>();
  const join = (a: number, b: number) => joined.get(a)?.push(b) ?? joined.set(a, [b]);
  for (const { from, to, internal } of lines) {
    if (!internal) continue;
    join(from, to);
    join(to, from);
  }

  const named = new Map<string, Site>();
  const byBus = buses.map(({ site }) =>
    site ? (named.get(site) ?? named.set(site, newSite(site)).get(site)) : undefined,
  );
  const spread = (queue: number[]) => {
    for (const bus of queue) {
      for (const far of joined.get(bus) ?? []) {
        if (byBus[far]) continue;
        byBus[far] = byBus[bus];
        queue.push(far);
      }
    }
  };
  spread([...buses.keys()].filter((bus) => byBus[bus]));
  for (const bus of [...buses.keys()].sort((a, b) => buses[a].id - buses[b].id)) {
    if (byBus[bus]) continue;
    const name = String(buses[bus].id);
    byBus[bus] = newSite(named.has(name) ? `bus ${name}` : name);
    spread([bus]);
  }
  return sitesFrom(byBus as Site[]);
});
