import type { Attack } from "../analysis/attack";
import { listedBounds, summarise, type Bounds } from "../analysis/bounds";
import { before } from "../analysis/clock";
import { DEFAULT_TOLERANCE, megawatts } from "../analysis/harm/reach";
import { redundancyOf } from "../analysis/harm/redundancy";
import { reachOfAttack } from "../analysis/harm/spots";
import type { Method } from "../analysis/methods";
import { anglesById, resultReport, withColumns } from "../formats/report";
import { memoised, type System } from "../grid/system";
import { formatCount, formatIndex, plural } from "../grid/words";
import { AttackBook } from "./attack-book";
import { GRACE_MS, throttled } from "./drive";
import type { Threads } from "./peers";
import { blindNotices, leavingTime, orNull, PROGRESS_MS, type Answer, type Request } from "./request";
import { solve, type Solution } from "./solve";
import { measured, type Subject } from "./study";
import type { AnalysisProgress } from "./types";

export interface SurveyRequest extends Request<AnalysisProgress> {
  method?: Method;
  enough?: number;
  threads?: Threads;
  /** In per cent. */
  tolerance?: number;
}

export interface AnalysisRequest extends SurveyRequest {
  attacks?: boolean;
  harm?: boolean;
}

function progressOf({ network }: System, bounds: Bounds): AnalysisProgress {
  const { meters, proven, provenBelow, lower } = summarise(listedBounds(network, bounds));
  const level =
    proven < meters && provenBelow > lower ? `, and so is every index below ${formatIndex(provenBelow)}` : "";
  return {
    meters,
    proven,
    provenBelow,
    message: `${formatCount(proven)} of ${plural(meters, "meter")} proven${level}.`,
  };
}

/** What the commands that analyse share: the indices with their caveats, and in `book` the attacks, if they are wanted. */
export async function survey(subject: Subject, request: SurveyRequest, withAttacks: boolean) {
  const { method = "exact", deadline = Infinity, signal, onProgress } = request;
  const start = performance.now();
  const { system, meters } = measured(subject, request.zeroInjection);
  const book = new AttackBook(system, method);
  const between = throttled(PROGRESS_MS, async (solution: Solution) => {
    onProgress?.(progressOf(system, solution.bounds()));
    if (withAttacks && deadline < Infinity) await book.catchUp(solution, request);
  });
  const solution = await solve(system, { ...request, between });
  const bounds = withAttacks
    ? await book.catchUp(solution, { signal, deadline: deadline + GRACE_MS })
    : solution.bounds();
  const solveMs = performance.now() - start;

  const notices = blindNotices(system, request);
  const progress = progressOf(system, bounds);
  onProgress?.(progress);
  if (progress.proven < progress.meters) {
    const isEnough = progress.provenBelow >= (request.enough ?? Infinity);
    const asked = method !== "exact" ? `With --method ${method}` : isEnough && `With --enough ${request.enough}`;
    const why = (solution.done && asked) || (request.stop?.aborted ? "Stopped" : "Out of time");
    notices.unshift(`${why}: ${progress.message} For the others the true index lies between lower_bound and index.`);
  }
  const tolerance = request.tolerance ?? subject.tolerance ?? DEFAULT_TOLERANCE;
  return { system, meters, bounds, book, solveMs, tolerance, notices };
}

export async function analyze(subject: Subject, asked: AnalysisRequest): Promise<Answer> {
  const request = leavingTime(subject.grid, asked, asked.attacks || asked.harm ? 2 : 1);
  const surveyed = await survey(subject, request, Boolean(request.attacks || request.harm));
  const { system, meters, bounds, book, notices } = surveyed;
  let report = resultReport(subject.grid, system, meters, bounds);
  if (request.attacks) {
    const anglesOf = memoised((attack: Attack) => anglesById(subject.grid, attack));
    report = withColumns(report, ["angles"], (row) => {
      const attack = book.attacks[meters[row]];
      return { angles: attack ? anglesOf(attack) : {} };
    });
  }
  const start = performance.now();
  if (request.harm) {
    const redundancy = before((request.deadline ?? Infinity) + GRACE_MS, () => redundancyOf(system));
    if (!redundancy) notices.push("There was no time to work out the redundancies.");
    if (!system.network.power) notices.push("The file has no loads, so reach is unknown.");
    report = withColumns(report, ["reachMw", "redundancy"], (row) => {
      const attack = book.attacks[meters[row]];
      const full = attack ? reachOfAttack(system.network, attack).full : NaN;
      return { reachMw: orNull(megawatts(full, surveyed.tolerance)), redundancy: redundancy?.[meters[row]] ?? null };
    });
  }
  return { facts: { solveMs: surveyed.solveMs + performance.now() - start }, key: "meters", report, notices };
}
