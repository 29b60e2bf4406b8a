import { ABSENT, PRESENT, PROTECTED, withMeters } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { channelsOf, metersAcross, metersTouched, readingOf } from "../../grid/readings";
import { canHoldMeter, type System } from "../../grid/system";
import { members } from "../../grid/topology";
import type { Attack } from "../attack";
import { attackFinder } from "../attack-on";
import { totalCost } from "../costs";
import { cutBounds } from "../cut/cut-bounds";
import { Elimination } from "../exact/elimination";
import { allRows, rowsOf, targetRows } from "../exact/rows";
import { Search } from "../exact/search";

/** The fewest new meters that make a grid observable: those that complete the present ones to a basis. */
export function metersToObserve(system: System): number[] {
  const isOffered = (meter: number) =>
    canHoldMeter(system.network, meter) && !numberingOf(system.network).isPhasor(meter);
  const state = system.state.map((now, meter) => (isOffered(meter) ? PRESENT : now && PRESENT));
  const rows = rowsOf({ ...system, state });
  const isNew = (row: number) => members(rows.metersOf, row).every((meter) => system.state[meter] === ABSENT);
  const tiers = allRows(rows).map((row) => Number(isNew(row)));
  const { pivots } = new Elimination(rows, allRows(rows), { tierOf: (row) => tiers[row] });
  return pivots
    .filter(({ row }) => tiers[row] === 1)
    .map(({ row }) => members(rows.metersOf, row)[0])
    .sort((a, b) => a - b);
}

/** One new or newly protected meter, and the bounds on the target's index after it. */
export interface Move {
  meter: number;
  state: typeof PRESENT | typeof PROTECTED;
  lower: number;
  index: number;
}

export interface Moves {
  /** The target's index as it is. */
  index: number;
  /** The cheapest to protect of the meters that read all that the target does, itself included. */
  own?: Move;
  /** The best of each kind that raises it. The new meter reads a flow or an injection, and the protection is of a meter that reads something else. */
  addition?: Move;
  protection?: Move;
  /** False if some search ran out of time, so that a better move is not ruled out. */
  proven: boolean;
}

const SEARCH_MS = 3000;

/** Yields the best so far. Only a meter that the cheapest attack changes can make that attack dearer. */
export function* bestMoves(system: System, target: number): Generator<Moves, Moves> {
  const solved = (variant: System) => {
    const search = new Search(variant, cutBounds(variant), { only: target });
    search.advance(performance.now() + SEARCH_MS, performance.now() + SEARCH_MS);
    const { lower, index } = search.bounds();
    return {
      lower: lower[target],
      index: index[target],
      attack: attackFinder(variant, "exact")(target, search.witnessOf(target)),
    };
  };
  const now = solved(system);
  const moves: Moves = { index: now.index, proven: now.lower === now.index };
  if (!now.attack) return moves;

  // Every attack met on the way caps what the remaining moves can achieve.
  const known = [now.attack];
  const { network, protectionCost } = system;
  const alike = targetRows(system, target)
    .map((row) => [...members(rowsOf(system).metersOf, row)])
    .reduce((common, readers) => common.filter((meter) => readers.includes(meter)));
  const own = alike.reduce((a, b) => (protectionCost[b] < protectionCost[a] ? b : a), target);
  if (protectionCost[own] < Infinity) moves.own = { meter: own, state: PROTECTED, lower: Infinity, index: Infinity };
  const { angles } = now.attack;
  for (const meter of new Set([...metersAcross(network, angles), ...metersTouched(system, angles)])) {
    if (!canHoldMeter(network, meter) || system.state[meter] === PROTECTED) continue;
    const adds = system.state[meter] === ABSENT;
    if (!adds && (alike.includes(meter) || protectionCost[meter] === Infinity)) continue;
    const [kind, state] = adds ? (["addition", PRESENT] as const) : (["protection", PROTECTED] as const);
    const variant = withMeters(system, [meter], { state });
    const costAfter = (attack: Attack) => {
      const others = attack.meters.filter((other) => other !== meter && system.state[other] !== ABSENT);
      const changes = channelsOf(network, meter).some((channel) => readingOf(network, channel, attack.angles).size > 0);
      return totalCost(variant, changes ? [...others, meter] : others);
    };
    const toBeat = moves[kind]?.lower ?? now.index;
    if (known.some((attack) => costAfter(attack) <= toBeat)) continue;

    const { lower, index, attack } = solved(variant);
    if (attack) known.push(attack);
    if (lower > toBeat) moves[kind] = { meter, state, lower, index };
    if (lower < index) moves.proven = false;
    yield moves;
  }
  return moves;
}
