import { METHODS } from "../analysis/methods";
import { WARES } from "../analysis/protection/wares";
import { WAYS } from "../analysis/replay/lie";
import { MODELS } from "../analysis/replay/snapshot";
import { analyze } from "../engine/analyze";
import { throttled } from "../engine/drive";
import { flows } from "../engine/flows";
import { protect } from "../engine/protect";
import { replay } from "../engine/replay/replay";
import { samples } from "../engine/replay/samples";
import { RANGES } from "../engine/replay/setting";
import { report } from "../engine/report/report";
import { SCREENFUL, spots } from "../engine/spots";
import { against, FULL_METERING } from "../engine/study";
import { InputError } from "../grid/errors";
import { ATTACKERS } from "../grid/sites";
import { formatCount, plural } from "../grid/words";
import { roundedHarm, spotTable } from "./harm-tables";
import { loadSubject, outPath, sourceAt } from "./input";
import { Options } from "./options";
import { FORMATS, notify, pour, print } from "./output";
import { replayText, sampleCsv, sampleJson } from "./replay-tables";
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
    const options = new Options(args, ["format"], ["ac", "skip-unmatched"]);
    const format = options.choice("format", FORMATS);
    const subject = await loadSubject(options);
    subject.notices.filter((notice) => notice !== FULL_METERING).forEach(notify);
    print(format, flows(subject, options.has("ac")));
  },

  async replay(args) {
    const valued = [...SHARED, "meter", "model", "way", ...Object.keys(RANGES), "enough", "out"];
    const options = new Options(args, valued, SHARED_FLAGS);
    const number = (name: keyof typeof RANGES) => options.amountThat(name, RANGES[name][0], RANGES[name][1]);
    const [count, enough, out] = [number("samples"), options.amount("enough"), outPath(options)];
    const drawsTargets = count !== undefined && !options.has("meter");
    if (enough !== undefined && !drawsTargets) throw new InputError("--enough is for --samples with no --meter");
    const request = {
      ...running(options, drawsTargets ? goalText(options) : ""),
      threads,
      meter: options.text("meter"),
      mw: number("mw"),
      model: options.choice("model", MODELS),
      way: options.has("way") ? options.choice("way", WAYS) : undefined,
      seed: number("seed"),
      noise: number("noise"),
      significance: number("significance"),
    };
    if (count !== undefined) {
      const write = options.choice("format", ["csv", "json"]) === "csv" ? sampleCsv : sampleJson;
      return pour(write(samples(await load(options), { ...request, samples: count, enough }, notify)), out);
    }
    const format = options.choice("format", FORMATS);
    const answer = await replay(await load(options), request);
    await pour([replayText(format, answer)], out);
    // After the table, which is too long for a screen.
    answer.notices.forEach(notify);
  },
};
