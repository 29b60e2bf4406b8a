import { METHODS } from "../analysis/methods";
import { WARES } from "../analysis/protection/wares";
import { analyze } from "../engine/analyze";
import { throttled } from "../engine/drive";
import { flows } from "../engine/flows";
import { protect } from "../engine/protect";
import { report } from "../engine/report/report";
import { SCREENFUL, spots } from "../engine/spots";
import { against, FULL_METERING } from "../engine/study";
import { InputError } from "../grid/errors";
import { ATTACKERS } from "../grid/sites";
import { formatCount, plural } from "../grid/words";
import { roundedHarm, spotTable } from "./harm-tables";
import { loadSubject, sourceAt } from "./input";
import { Options } from "./options";
import { FORMATS, notify, print } from "./output";
import { threads } from "./threads";

const PROGRESS_MS = 3000;

/** What every long command shares: its time limit, its progress, and Ctrl-C, after which it prints what is known. */
function running(options: Options, goal = "") {
  const interrupted = new AbortController();
  const onProgress = throttled(PROGRESS_MS, ({ message }: { message: string }) => {
    if (process.listenerCount("SIGINT") > 0) return notify(`${message}${goal} Ctrl-C stops and prints what is known.`);
    // Until there is something to print, and a second time, Ctrl-C just ends the process.
    process.once("SIGINT", () => {
      process.exitCode = 130;
      interrupted.abort();
    });
  });
  return {
    zeroInjection: options.has("zero-injection") || undefined,
    // The clock starts with the process, so the limit covers reading the files too.
    deadline: 1000 * (options.amount("time-limit") ?? Infinity),
    stop: interrupted.signal,
    onProgress,
  };
}

async function load(options: Options) {
  const attacker = options.has("attacker") ? options.choice("attacker", ATTACKERS) : undefined;
  const subject = await loadSubject(options);
  subject.notices.forEach(notify);
  return against(subject, attacker);
}

const SHARED = ["meters", "attacker", "time-limit", "format"];
const ANALYSIS = [...SHARED, "method", "enough", "tolerance"];
const SHARED_FLAGS = ["zero-injection", "skip-unmatched"];
const ANALYSIS_FLAGS = ["attacks", "harm", ...SHARED_FLAGS];

/** Where the exact search will end, or how to give it an end. */
function goalText(options: Options) {
  if (options.choice("method", METHODS) !== "exact") return "";
  return options.has("enough") ? ` Going on to ${options.amount("enough")}.` : " --enough N would stop at N.";
}

const surveying = (options: Options) => ({
  ...running(options, goalText(options)),
  method: options.choice("method", METHODS),
  threads,
  enough: options.amount("enough"),
  tolerance: options.amountThat("tolerance", (share) => share >= 0 && share < Infinity, "a percentage of 0 or more"),
});

const waresIn = (options: Options) => (options.has("with") ? options.choice("with", WARES) : undefined);

export const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  async analyze(args) {
    const options = new Options(args, ANALYSIS, ANALYSIS_FLAGS);
    const format = options.choice("format", FORMATS);
    const request = { ...surveying(options), attacks: options.has("attacks"), harm: options.has("harm") };
    const answer = await analyze(await load(options), request);
    print(format, format === "table" && request.harm ? roundedHarm(answer) : answer);
  },

  async spots(args) {
    const options = new Options(args, [...ANALYSIS, "top"], ANALYSIS_FLAGS);
    const format = options.choice("format", FORMATS);
    const top = options.amountThat("top", (top) => top >= 1 && Math.floor(top) === top, "a whole number of 1 or more");
    const request = { ...surveying(options), top: top ?? (format === "table" ? SCREENFUL : undefined) };
    const answer = await spots(await load(options), request);
    if (format !== "table") return print(format, answer);
    print(format, { ...answer, report: spotTable(answer.report, options.has("attacks")) });
    if (answer.count > answer.report.entries.length)
      notify(
        `These are ${formatCount(request.top!)} of ${plural(answer.count, "weak spot")}. For more, use --top N or --format csv.`,
      );
  },

  async report(args) {
    const valued = [...ANALYSIS.filter((name) => name !== "format"), "threshold", "budget", "with"];
    const options = new Options(args, valued, ANALYSIS_FLAGS);
    const [threshold, budget] = [options.amount("threshold"), options.amount("budget")];
    if (threshold !== undefined && budget !== undefined) throw new InputError("give --threshold or --budget, not both");
    const request = { ...surveying(options), threshold, budget, with: waresIn(options) };
    const { html, notices } = await report(await load(options), request);
    notices.forEach(notify);
    process.stdout.write(html);
  },

  async protect(args) {
    const options = new Options(args, [...SHARED, "threshold", "budget", "with", "goal"], SHARED_FLAGS);
    const format = options.choice("format", FORMATS);
    const [threshold, budget] = [options.amount("threshold"), options.amount("budget")];
    if ((threshold === undefined) === (budget === undefined))
      throw new InputError("give either --threshold or --budget");
    const request = {
      ...running(options),
      threshold,
      budget,
      with: waresIn(options),
      goal: sourceAt(options.text("goal")),
    };
    const answer = await protect(await load(options), request);
    print(format, format === "table" ? { ...answer, report: answer.chosen } : answer);
    if (format === "csv") answer.leftOut.forEach(notify);
  },

  async flows(args) {
    const options = new Options(args, ["format"], ["skip-unmatched"]);
    const format = options.choice("format", FORMATS);
    const subject = await loadSubject(options);
    subject.notices.filter((notice) => notice !== FULL_METERING).forEach(notify);
    print(format, flows(subject));
  },
};
