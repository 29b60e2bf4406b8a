import { ABSENT, PRESENT, presentMeters, PROTECTED, withMeters } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { channelsOf } from "../../grid/readings";
import { canHoldMeter, isPlain, memoised, siteOf, type System } from "../../grid/system";
import { groupBy, members } from "../../grid/topology";
import { rowCosts } from "../exact/assets";
import { rowsOf, type Rows } from "../exact/rows";
import { tillOf, type Price } from "./units";
import type { Wares } from "./wares";

/** One thing that a plan can buy: the protection of a meter or a site, or a protected PMU. */
export interface Purchase {
  /** Those that it leaves protected. */
  meters: number[];
  site?: number;
  /** The rows of H that it holds, but for those that are held already. */
  rows: number[];
  price: Price;
}

export type Basket = readonly Purchase[];

export const priceOf = (basket: Basket): Price => basket.reduce((total, { price }) => total + price, 0n);

export const metersOf = (basket: Basket) => basket.flatMap(({ meters }) => meters).sort((a, b) => a - b);

export const sitesOf = (basket: Basket) => basket.flatMap(({ site }) => site ?? []).sort((a, b) => a - b);

const pmuPlaces = ({ network, state, protectionCost }: System) =>
  Array.from({ length: network.busCount }, (_, bus) => numberingOf(network).at("pmu", bus)).filter(
    (place) => state[place] !== PROTECTED && protectionCost[place] < Infinity && canHoldMeter(network, place),
  );

const rowsWithPmus = memoised((system: System): Rows => {
  const rows = rowsOf(withMeters(system, pmuPlaces(system), { state: PRESENT }));
  return { ...rows, shared: undefined, ...rowCosts(system, rows.metersOf, !isPlain(system)) };
});

/**
 * The rows that a plan works on. They include those of every PMU on offer, which an attacker changes for nothing until
 * it is bought. So every purchase just holds rows, and an attack's rows say which purchases stop it.
 */
export const rowsFor = (system: System, wares: Wares) => (wares === "pmus" ? rowsWithPmus(system) : rowsOf(system));

/** All that can be bought and holds some row. */
export function purchasesOf(system: System, wares: Wares): Purchase[] {
  const { network, state, ownState = state, protectionCost, sites } = system;
  const { rowOf, cost } = rowsFor(system, wares);
  const till = tillOf(system, wares);
  const heldBy = (meters: number[]) =>
    [...new Set(meters.flatMap((meter) => channelsOf(network, meter)).map((channel) => rowOf[channel]))].filter(
      (row) => cost[row] < Infinity,
    );
  const canProtect = (meter: number) => protectionCost[meter] < Infinity;
  const single = (meter: number) => ({ meters: [meter], rows: heldBy([meter]), price: till.priceOf(meter) });
  const isOfUse = ({ rows }: Purchase) => rows.length > 0;
  if (wares === "pmus") return pmuPlaces(system).map(single).filter(isOfUse);
  if (wares === "meters") {
    const open = presentMeters(state).filter((meter) => state[meter] === PRESENT && canProtect(meter));
    return withoutDearerTwins(open.map(single).filter(isOfUse));
  }

  // The user's meter at a trusted zero-injection bus needs no protection, but it goes with its site.
  const open = presentMeters(state).filter(
    (meter) => state[meter] === PRESENT || (ownState[meter] === PRESENT && canProtect(meter)),
  );
  const homes = open.map((meter) => siteOf(system, meter));
  const metersAt = groupBy(homes, sites.name.length, open);
  return sites.name
    .flatMap((_, site) => {
      const meters = [...members(metersAt, site)];
      // A site is protected when all its meters are, so one meter that cannot be rules it out.
      const isOffered = sites.protectionCost[site] < Infinity && meters.every(canProtect);
      return isOffered ? [{ meters, site, rows: heldBy(meters), price: till.priceOf(site) }] : [];
    })
    .filter(isOfUse);
}

/** Of the meters that read one and the same row, the cheapest is enough. */
function withoutDearerTwins(purchases: Purchase[]) {
  const cheapest = new Map<number, Purchase>();
  for (const purchase of purchases) {
    const twin = cheapest.get(purchase.rows[0]);
    if (purchase.rows.length === 1 && (!twin || purchase.price < twin.price)) cheapest.set(purchase.rows[0], purchase);
  }
  return [...cheapest.values(), ...purchases.filter(({ rows }) => rows.length > 1)];
}

/** The meters that are there and read some of these rows. */
export const metersReading = (system: System, wares: Wares, rows: number[]) =>
  [...new Set(rows.flatMap((row) => [...members(rowsFor(system, wares).metersOf, row)]))].filter(
    (meter) => system.state[meter] !== ABSENT,
  );
