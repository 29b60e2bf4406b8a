import { listedBounds } from "../../analysis/bounds";
import { InputError } from "../../grid/errors";
import { PROTECTED, withMeters } from "../../grid/meters";
import { layoutGrid } from "../../layout/layout";
import { survey, type SurveyRequest } from "../analyze";
import { assess } from "../assess";
import { GRACE_MS } from "../drive";
import { protect, type PlanRequest } from "../protect";
import { leavingTime } from "../request";
import { measured, type Subject } from "../study";
import { dossierOf, type Comparison } from "./dossier";
import { reportHtml } from "./page";

type Progress = { message: string };

export interface ReportRequest extends Omit<SurveyRequest & PlanRequest, "onProgress" | "goal"> {
  onProgress?: (progress: Progress) => void;
}

/** The report of the command and the library. A time limit is shared out, so that no part starves those after it. */
export async function report(subject: Subject, asked: ReportRequest) {
  const { grid } = subject;
  const request = leavingTime(grid, asked, 2);
  const { deadline = Infinity, method = "exact", zeroInjection = subject.zeroInjection } = request;
  const within = (share: number) => ({ ...request, deadline: share * deadline + (1 - share) * performance.now() });
  const plans = request.threshold !== undefined || request.budget !== undefined;
  if (request.with && !plans) throw new InputError(`a plan with ${request.with} needs a threshold or a budget`);
  request.signal?.throwIfAborted();

  const positions = layoutGrid(measured(subject).system.network, subject.positions);
  const { system, bounds, book, tolerance, notices } = await survey(subject, within(plans ? 0.3 : 0.8), true);
  let comparison: Comparison | undefined;
  if (plans) {
    const { summary: plan, notices: planned } = await protect(subject, within(0.55));
    const other = await assess(withMeters(system, plan.meters, { state: PROTECTED }), within(0.6));
    comparison = { title: "The proposed plan", plan, shown: "before", other };
    notices.push(...planned);
  }
  const found = { bounds: listedBounds(system.network, bounds), spots: book.spots(bounds), comparison };
  const results = { grid, positions, system, zeroInjection, tolerance, method, notices: subject.notices };
  const dossier = await dossierOf(
    { ...results, ...found },
    (meter) => book.attacks[meter],
    within(0.8).deadline + GRACE_MS,
  );
  return { html: reportHtml(dossier), notices: [...new Set(notices)] };
}
