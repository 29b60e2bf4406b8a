// The library. docs/library.md is its manual.
import { InputError } from "../grid/errors.js";
import { analyze as runAnalysis } from "./analyze";
import { checkOptions, sourcesOf, tableOf } from "./arguments";
import { flows as runFlows } from "./flows";
import { protect as runPlan } from "./protect";
import { replay as runReplay } from "./replay/replay";
import { samples as runSamples } from "./replay/samples";
import { report as runReport } from "./report/report";
import type { Answer } from "./request";
import { spots as runSpots } from "./spots";
import { advised, against, builtIn, readSubject, type Subject } from "./study";
import type * as Api from "./types.js";

export { InputError } from "../grid/errors.js";
export type * from "./types.js";

const subjects = new WeakMap<Api.Study, Subject>();

function subjectOf(study: Api.Study, { attacker }: { attacker?: Api.Attacker } = {}) {
  if (!subjects.has(study)) throw new InputError("expected a study. Get one with await openStudy(…)");
  return against(subjects.get(study)!, attacker);
}

const withDeadline = <Options extends { timeLimit?: number }>(options: Options) => ({
  ...options,
  deadline: performance.now() + 1000 * (options.timeLimit ?? Infinity),
});

const resultOf = <Result>({ facts, key, report, notices }: Answer) =>
  Object.defineProperty({ ...facts, [key]: report.entries }, "notices", { value: notices }) as Result;

/**
 * Reads a grid or a scenario from its file's bytes or text, or a CGMES model from an array of them. It also takes a
 * built-in grid's name, such as `"ieee14"`.
 */
export async function openStudy(
  grid: Api.FileContent | readonly Api.FileContent[],
  options: Api.StudyOptions = {},
): Promise<Api.Study> {
  checkOptions("openStudy", options);
  const source = typeof grid === "string" && builtIn(grid) ? grid : sourcesOf(grid, options.name);
  const subject = await new Promise<Subject>((resolve) =>
    resolve(readSubject(source, tableOf(options.meters, "meters"), options.skipUnmatched)),
  ).catch((error) => {
    throw advised(error, "skip", "To go on without these rows, set skipUnmatched.");
  });
  const study = Object.freeze({ name: subject.grid.name, notices: subject.notices });
  subjects.set(study, subject);
  return study;
}

/** Each meter's security index, its proven lower bound and its status. */
export async function analyze(study: Api.Study, options: Api.AnalyzeOptions = {}): Promise<Api.Analysis> {
  checkOptions("analyze", options);
  return resultOf(await runAnalysis(subjectOf(study, options), withDeadline(options)));
}

/** The distinct cheapest attacks, the farthest-reaching first. */
export async function spots(study: Api.Study, options: Api.SpotsOptions = {}): Promise<Api.WeakSpots> {
  checkOptions("spots", options);
  return resultOf(await runSpots(subjectOf(study, options), withDeadline(options)));
}

/** The cheapest plan that raises every index to `threshold`, or the strongest within `budget`. */
export async function protect(study: Api.Study, options: Api.ProtectOptions): Promise<Api.Plan> {
  checkOptions("protect", options ?? {});
  if ((options?.threshold === undefined) === (options?.budget === undefined))
    throw new InputError("give either threshold or budget");
  return resultOf(
    await runPlan(subjectOf(study, options), withDeadline({ ...options, goal: tableOf(options.goal, "goal") })),
  );
}

/** One self-contained HTML file about the study, with a plan if `threshold` or `budget` asks for one. */
export async function report(study: Api.Study, options: Api.ReportOptions = {}): Promise<string> {
  checkOptions("report", options);
  if (options.threshold !== undefined && options.budget !== undefined)
    throw new InputError("give threshold or budget, not both");
  return (await runReport(subjectOf(study, options), withDeadline(options))).html;
}

/** Each line's susceptance and power flow, in DC or AC. */
export async function flows(study: Api.Study, options: Api.FlowsOptions = {}): Promise<Api.Flows> {
  // `studies.map(flows)` passes a position.
  if (typeof options !== "number") checkOptions("flows", options);
  return resultOf(await Promise.resolve(runFlows(subjectOf(study), options.ac)));
}

/** One lie, put to the estimator: each reading's true, reported and estimated value, and the verdicts. */
export async function replay(study: Api.Study, options: Api.ReplayOptions = {}): Promise<Api.Replay> {
  checkOptions("replay", options);
  return resultOf(await runReplay(subjectOf(study, options), withDeadline(options)));
}

/** Labelled snapshots under varied load, about half of them attacked. Each is made when it is asked for. */
export function samples(study: Api.Study, options: Api.SamplesOptions): Api.Samples {
  const notices: string[] = [];
  async function* rows() {
    checkOptions("samples", options ?? {});
    if (options?.samples === undefined) throw new InputError("give samples, the number of snapshots to make");
    yield* runSamples(subjectOf(study, options), withDeadline(options), (notice) => notices.push(notice));
  }
  return Object.assign(rows(), { notices });
}
