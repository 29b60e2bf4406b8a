import type { Attack } from "../../analysis/attack";
import { attackFinder } from "../../analysis/attack-on";
import { listedBounds, statusOf, summarise, type Bounds, type Status } from "../../analysis/bounds";
import { before } from "../../analysis/clock";
import { cutBounds } from "../../analysis/cut/cut-bounds";
import { InputError } from "../../grid/errors";
import type { Grid } from "../../grid/grid";
import { ABSENT, PROTECTED } from "../../grid/meters";
import { labelledName } from "../../grid/names";
import { canHoldMeter, type System } from "../../grid/system";
import { formatIndex } from "../../grid/words";
import { GRACE_MS, throttled } from "../drive";
import { PROGRESS_MS } from "../request";
import { solve, type SolveOptions } from "../solve";
import { meterCalled } from "./meter-name";
import type { ReplayRequest } from "./setting";

/** A meter to lie about, with its cheapest known attack. */
export interface Target {
  meter: number;
  attack?: Attack;
  index: number;
  lowerBound: number;
  status: Status;
}

export const targetIn = (bounds: Bounds, meter: number, attack?: Attack): Target => ({
  meter,
  attack,
  index: bounds.index[meter],
  lowerBound: bounds.lower[meter],
  status: statusOf(bounds, meter),
});

const MORE_TIME = "That does not mean that there is none: allow more time";

export const nothingToAttack = (bounds: Bounds) =>
  new InputError(
    summarise(bounds).lower === Infinity
      ? "there is no attack to replay: it is proven that no meter has one in the DC model"
      : `no cheapest attack was found in time. ${MORE_TIME}`,
  );

export function whyNoAttack(name: string, { status, lowerBound }: Target) {
  return status === "unattackable"
    ? `${name} is proven unattackable in the DC model`
    : `no attack on ${name} was found in time, and its index is only known to be at least ${formatIndex(lowerBound)}. ${MORE_TIME}`;
}

function checked(grid: Grid, system: System, meter: number) {
  const name = labelledName(grid, system, meter);
  if ((system.ownState ?? system.state)[meter] === ABSENT || !canHoldMeter(system.network, meter))
    throw new InputError(`this study has no meter at ${name}, so there is no reading to falsify`);
  if (system.state[meter] !== PROTECTED) return meter;
  const why =
    system.ownState?.[meter] === PROTECTED || !system.ownState ? "protected" : "at a trusted zero-injection bus";
  throw new InputError(`${name} is ${why}, so the study assumes that it cannot be falsified`);
}

/** The meter that is asked for, or else the weakest. The search goes only as far as that one needs. */
export async function findTarget(grid: Grid, system: System, request: ReplayRequest, notices: string[]) {
  const { deadline = Infinity, signal, stop, threads, onProgress } = request;
  const only =
    request.meter === undefined ? undefined : checked(grid, system, meterCalled(grid, system, request.meter));
  const listed = (bounds: Bounds) => listedBounds(system.network, bounds);
  const between = throttled(PROGRESS_MS, () => onProgress?.({ message: "Looking for the cheapest attack." }));
  const cuts = before(deadline + GRACE_MS, () => cutBounds(system, "cut"));
  const aim: SolveOptions = only === undefined ? { enough: cuts && summarise(listed(cuts)).index } : { only };
  const solution = await solve(system, { deadline, signal, stop, threads, between, cuts, ...aim });

  const bounds = listed(solution.bounds());
  const { weakest, index, lower } = summarise(bounds);
  if (only === undefined && index === Infinity) throw nothingToAttack(bounds);
  const meter = only ?? weakest!;
  if (only === undefined) {
    const which = lower < index ? "the weakest found in time, though another may be weaker" : "the weakest";
    notices.push(`No meter was named, so the target is ${which}: ${labelledName(grid, system, meter)}.`);
  }
  const hasAttack = bounds.index[meter] < Infinity;
  return targetIn(
    bounds,
    meter,
    hasAttack ? attackFinder(system, "exact")(meter, solution.witnessOf(meter)) : undefined,
  );
}
