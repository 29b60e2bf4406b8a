import { Planner, type Aim } from "../analysis/protection/planner";
import { describePlanning } from "../formats/plan-text";
import { meterReport } from "../formats/report";
import { InputError } from "../grid/errors";
import { ABSENT, PROTECTED, withMeters } from "../grid/meters";
import { meterName } from "../grid/names";
import { warnIfUnobservable } from "./caveats";
import { loadHighs } from "./highs";
import { loadMeters, loadSystem } from "./input";
import { Options } from "./options";
import { FORMATS, notify, print } from "./output";
import { runUntil } from "./run";

export async function protect(args: string[]) {
  const options = new Options(
    args,
    ["meters", "threshold", "budget", "goal", "time-limit", "format"],
    ["zero-injection"],
  );
  const format = options.choice("format", FORMATS);
  const allowedMs = options.timeLimitMs();
  const [threshold, budget] = [options.amount("threshold"), options.amount("budget")];
  if ((threshold === undefined) === (budget === undefined)) throw new InputError("give either --threshold or --budget");
  const { grid, system, meters } = loadSystem(options);
  const goalPath = options.text("goal");
  const goals = goalPath === undefined ? undefined : loadMeters(goalPath, grid).order;
  const missing = goals?.find((meter) => system.state[meter] === ABSENT);
  if (missing !== undefined) throw new InputError(`${meterName(grid, missing)} is not among the meters`, goalPath);

  const start = performance.now();
  const aim: Aim = threshold === undefined ? { budget: budget!, goals } : { threshold, goals };
  const planner = new Planner(await loadHighs(), system, aim);
  const describe = () =>
    Object.values(describePlanning(grid, aim, planner.state))
      .join(" ")
      .trim();
  // However short the time, there is a first plan to print.
  while (!planner.done && !planner.state.plan) planner.advance(0);
  await runUntil(start + allowedMs, planner, describe);

  const { plan, optimal, lowerBound } = planner.state;
  if (!plan) throw new InputError(describe());
  notify(describe());
  const { cost, level, atLevel = null } = plan;
  const protect = meterReport(grid, system, plan.meters).entries.map(({ type, bus, toBus, circuit }) => ({
    type,
    bus,
    toBus,
    circuit,
  }));
  const facts = { solveMs: performance.now() - start, optimal, cost, lowerBound, level, atLevel, protect };
  const planned = withMeters(system, plan.meters, { state: PROTECTED });
  warnIfUnobservable(system);
  print(format, facts, "meters", meterReport(grid, planned, format === "table" ? plan.meters : meters));
}
