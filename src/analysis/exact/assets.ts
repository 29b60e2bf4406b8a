import { PROTECTED } from "../../grid/meters";
import { assetOf, type System } from "../../grid/system";
import { groupBy, members, type Groups } from "../../grid/topology";
import { attackCosts } from "../costs";

/** The assets that read several rows, such as sites and PMUs. An attacker pays for each once, however many change. */
export interface SharedAssets {
  cost: Float64Array;
  /** By row: the assets that must be taken to change it. */
  holders: Groups;
  rowsOf: Groups;
}

export interface RowCosts {
  /** In units: what it costs to change the row alone. Infinite if one of its meters is protected. */
  cost: Float64Array;
  /** The part of that which goes to assets that read nothing else. */
  own: Float64Array;
  /** Left out where each asset reads one row, and costs simply add up. */
  shared?: SharedAssets;
}

export function rowCosts(system: System, metersOf: Groups, canShare: boolean): RowCosts {
  const { units } = attackCosts(system);
  const own = new Float64Array(metersOf.first.length - 1);
  const assets = new Map<number, { cost: number; rows: number[] }>();
  for (let row = 0; row < own.length; row++) {
    for (let at = metersOf.first[row]; at < metersOf.first[row + 1]; at++) {
      const meter = metersOf.items[at];
      if (!canShare || system.state[meter] === PROTECTED || units[meter] === 0) own[row] += units[meter];
      else {
        const asset = assets.get(assetOf(system, meter));
        if (!asset) assets.set(assetOf(system, meter), { cost: units[meter], rows: [row] });
        else if (asset.rows.at(-1) !== row) asset.rows.push(row);
      }
    }
  }

  for (const { cost, rows } of assets.values()) if (rows.length === 1) own[rows[0]] += cost;
  const shared = [...assets.values()].filter(({ rows }) => rows.length > 1);
  if (shared.length === 0) return { cost: own, own };
  const cost = own.slice();
  for (const asset of shared) for (const row of asset.rows) cost[row] += asset.cost;
  const [assetAt, rowAt] = [shared.flatMap(({ rows }, at) => rows.map(() => at)), shared.flatMap(({ rows }) => rows)];
  return {
    cost,
    own,
    shared: {
      cost: Float64Array.from(shared, ({ cost }) => cost),
      holders: groupBy(rowAt, own.length, assetAt),
      rowsOf: groupBy(assetAt, shared.length, rowAt),
    },
  };
}

/** What it costs to change some rows together. */
export function costOfRows({ own, shared }: RowCosts, rows: number[]) {
  let total = 0;
  for (const row of rows) total += own[row];
  if (shared)
    for (const asset of new Set(rows.flatMap((row) => [...members(shared.holders, row)]))) total += shared.cost[asset];
  return total;
}
