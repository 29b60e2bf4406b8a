import type { Attack } from "../analysis/attack";
import { listedBounds, summarise, type Bounds } from "../analysis/bounds";
import type { Method } from "../analysis/methods";
import { anglesById, resultReport, withColumns } from "../formats/report";
import { memoised, type System } from "../grid/system";
import { formatCount, plural } from "../grid/words";
import { AttackBook } from "./attack-book";
import { GRACE_MS, throttled } from "./drive";
import { blindNotices, PROGRESS_MS, type Answer, type Request } from "./request";
import { solve, type Solution } from "./solve";
import { measured, type Subject } from "./study";
import type { AnalysisProgress } from "./types";

export interface AnalysisRequest extends Request<AnalysisProgress> {
  method?: Method;
  attacks?: boolean;
}

function progressOf({ network }: System, bounds: Bounds): AnalysisProgress {
  const { meters, proven } = summarise(listedBounds(network, bounds));
  return { meters, proven, message: `${formatCount(proven)} of ${plural(meters, "meter")} proven.` };
}

export async function analyze(subject: Subject, request: AnalysisRequest): Promise<Answer> {
  const { method = "exact", deadline = Infinity, onProgress } = request;
  const start = performance.now();
  const { system, meters } = measured(subject, request.zeroInjection);
  const book = request.attacks ? new AttackBook(system, method) : undefined;
  const between = throttled(PROGRESS_MS, (solution: Solution) => {
    if (deadline < Infinity) book?.catchUp(solution, deadline);
    onProgress?.(progressOf(system, solution.bounds()));
  });
  const solution = await solve(system, { ...request, between });
  book?.catchUp(solution, deadline + GRACE_MS);
  const bounds = book?.backing(solution.bounds()) ?? solution.bounds();

  let report = resultReport(subject.grid, system, meters, bounds);
  if (book) {
    const anglesOf = memoised((attack: Attack) => anglesById(subject.grid, attack));
    report = withColumns(report, ["angles"], (row) => {
      const attack = book.attacks[meters[row]];
      return { angles: attack ? anglesOf(attack) : {} };
    });
  }
  const facts = { solveMs: performance.now() - start };

  const notices = blindNotices(system, request);
  const progress = progressOf(system, bounds);
  onProgress?.(progress);
  if (progress.proven < progress.meters) {
    const isWhole = solution.done && method !== "exact";
    const why = isWhole ? `With --method ${method}` : request.stop?.aborted ? "Stopped" : "Out of time";
    notices.unshift(`${why}: ${progress.message} For the others the true index lies between lower_bound and index.`);
  }
  return { facts, key: "meters", report, notices };
}
