import type { Aim, Planning } from "../analysis/protection/planner";
import type { Wares } from "../analysis/protection/wares";
import { describePlanning, type PlanSummary } from "../formats/plan-text";
import { meterReport, type Report } from "../formats/report";
import { pricedPmus } from "../formats/tables/meter-table";
import { InputError } from "../grid/errors";
import type { Grid } from "../grid/grid";
import { ABSENT, PROTECTED, withMeters, type Metering } from "../grid/meters";
import { meterName } from "../grid/names";
import { placeOf } from "../grid/numbering";
import { groupBy, members } from "../grid/topology";
import { listOf, plural } from "../grid/words";
import { throttled } from "./drive";
import { plan as findPlan } from "./plan";
import { blindNotices, leavingTime, PROGRESS_MS, type Answer, type Request } from "./request";
import { measured, readMeters, type Source, type Subject } from "./study";
import type { PlanProgress } from "./types";

export interface PlanRequest extends Request<PlanProgress> {
  threshold?: number;
  budget?: number;
  with?: Wares;
  /** A table of the meters whose index matters. */
  goal?: Source;
}

const MOST_NAMES = 40;

/** A table of meters has no row for a PMU that is not there, so a plan made from it could buy a forbidden one. */
function unlistedPrices(grid: Grid, planned: Metering) {
  const buses = pricedPmus(grid, planned).map((meter) => grid.buses[placeOf(grid, meter).bus].id);
  if (buses.length === 0) return [];
  const where = `${plural(buses.length, "bus")}: ${listOf(buses)}`;
  return [`This table leaves out your price or ban of a new PMU at ${where}. To plan from it, add the new_pmu rows.`];
}

/** `chosen` lists only what the plan protects, and `leftOut` says what reading the whole table back would lose. */
export async function protect(
  subject: Subject,
  asked: PlanRequest,
): Promise<Answer & { chosen: Report; leftOut: string[]; summary: PlanSummary }> {
  const { grid } = subject;
  const request = leavingTime(grid, asked);
  const { threshold, budget, goal, onProgress } = request;
  const { system, meters } = measured(subject, request.zeroInjection);
  const wanted = goal && readMeters(goal, grid);
  const goals = wanted?.order;
  const missing = goals?.find((meter) => system.state[meter] === ABSENT);
  if (missing !== undefined) throw new InputError(`${meterName(grid, missing)} is not among the meters`, goal!.place);

  const start = performance.now();
  const aim: Aim = { ...(threshold === undefined ? { budget: budget! } : { threshold }), goals, with: request.with };
  const progressOf = (planning: Planning): PlanProgress => {
    const { outcome, proof } = describePlanning(grid, aim, planning);
    const { plan, optimal, leastCost, higher } = planning;
    const lowerBound = leastCost ?? higher!.cost;
    return { cost: plan?.cost, level: plan?.level, lowerBound, optimal, message: `${outcome} ${proof}`.trim() };
  };
  const between = throttled(PROGRESS_MS, (planner: { state: Planning }) => onProgress?.(progressOf(planner.state)));
  const { planning, done } = await findPlan(system, aim, { ...request, between });

  const { plan, optimal } = planning;
  const progress = progressOf(planning);
  const { lowerBound } = progress;
  if (!plan) throw new InputError(done ? progress.message : "no plan was found in the time allowed");
  onProgress?.(progress);
  const planned = withMeters(system, plan.meters, { state: PROTECTED });
  const chosen = meterReport(grid, planned, plan.meters);
  const protect = chosen.entries.map(({ type, bus, toBus, circuit, name, tag }) => ({
    type,
    bus,
    toBus,
    circuit,
    ...(name && { name }),
    ...(tag && { tag }),
  }));
  const busesOf = groupBy(system.sites.of, system.sites.name.length);
  const sites = plan.sites.map((site) => ({
    name: system.sites.name[site],
    buses: Array.from(members(busesOf, site), (bus) => grid.buses[bus].id),
  }));
  const names = sites.map(({ name }) => name);
  const { cost, level, atLevel = null } = plan;
  return {
    facts: { solveMs: performance.now() - start, optimal, cost, lowerBound, level, atLevel, protect, sites },
    key: "meters",
    report: meterReport(grid, planned, [...meters, ...plan.added]),
    chosen,
    leftOut: unlistedPrices(grid, planned),
    summary: { meters: plan.meters, sites: names, optimal, ...describePlanning(grid, aim, planning) },
    notices: [
      ...(wanted?.notices ?? []),
      progress.message,
      ...(names.length > 0 ? [`Substations to protect: ${listOf(names, MOST_NAMES)}.`] : []),
      ...blindNotices(planned, request),
    ],
  };
}
