import { before } from "../clock";

/** A piece of work that ends by the deadline. Undefined means that it was cut short, and must be run again. */
export type Task<Result = unknown> = (deadline: number) => Result | undefined;

/**
 * A search, written as if time were no object. It hands each piece of work to its `Runner`, and goes on only with the
 * finished result. So nothing that a deadline leaves undecided can reach it. It may also yield reports of progress.
 */
export type Steps<Result, Report = never> = Generator<{ task: Task } | { report: Report }, Result, unknown>;

/** Work that watches the deadline itself. */
export function* timed<Result>(task: Task<Result>): Steps<Result> {
  return (yield { task }) as Result;
}

/** Work that cannot pause: at a deadline it is dropped, and later begun afresh. It must change nothing outside itself. */
export const whole = <Result extends object>(work: () => Result) => timed((deadline) => before(deadline, work));

/** Runs one search inside another, and passes its reports on in the outer one's terms. Undefined drops a report. */
export function* reporting<Result, Inner, Outer>(
  steps: Steps<Result, Inner>,
  translate: (report: Inner) => Outer | undefined,
): Steps<Result, Outer> {
  let step = steps.next();
  while (!step.done) {
    const report = "report" in step.value ? translate(step.value.report) : undefined;
    if (report !== undefined) yield { report };
    step = steps.next("task" in step.value ? yield step.value : undefined);
  }
  return step.value;
}

export class Runner<Report> {
  done = false;
  /** The search's latest. */
  report?: Report;
  /** Whether a deadline has ever come while it was at work. */
  wasInterrupted = false;
  private task: Task = () => true;

  constructor(private readonly steps: Steps<void, Report>) {}

  advance(until: number, deadline: number) {
    while (!this.done && performance.now() < deadline) {
      const result = this.task(deadline);
      if (result !== undefined) this.resume(result);
      const now = performance.now();
      if (now >= deadline) this.wasInterrupted = true;
      if (now >= until) return;
    }
  }

  private resume(result: unknown) {
    for (let step = this.steps.next(result); !step.done; step = this.steps.next()) {
      if ("task" in step.value) return void (this.task = step.value.task);
      this.report = step.value.report;
    }
    this.done = true;
  }
}
