// A program may pass anything, and a misspelt option must not be ignored.
import * as v from "valibot";
import { METHODS } from "../analysis/methods";
import { WARES } from "../analysis/protection/wares";
import { WAYS } from "../analysis/replay/lie";
import { MODELS } from "../analysis/replay/snapshot";
import { toCsv, type Entry } from "../formats/report";
import { BUILT_IN_NAMES } from "../grid/built-in";
import { InputError } from "../grid/errors";
import { AT_BUS } from "../grid/numbering";
import { ATTACKERS } from "../grid/sites";
import { listOf, quote } from "../grid/words";
import { RANGES } from "./replay/setting";
import type { Source } from "./study";

const PERCENT = "a percentage of 0 or more";
const amount = v.optional(v.pipe(v.number("a number"), v.minValue(0, "a number of 0 or more")));
const flag = v.optional(v.boolean("true or false"));
const signal = v.optional(v.instance(AbortSignal, "an AbortSignal"));
const oneOf = (choices: readonly string[]) => v.optional(v.picklist(choices, `one of ${choices.join(", ")}`));
const table = v.optional(v.unknown());

const run = {
  zeroInjection: flag,
  attacker: oneOf(ATTACKERS),
  timeLimit: amount,
  signal,
  stop: signal,
  onProgress: v.optional(v.function("a function")),
};

const percent = v.pipe(v.number("a number"), v.minValue(0, PERCENT), v.finite(PERCENT));
const analysis = {
  ...run,
  method: oneOf(METHODS),
  enough: amount,
  attacks: flag,
  harm: flag,
  tolerance: v.optional(percent),
};
const whole = v.check((top: number) => top >= 1 && Math.floor(top) === top, "a whole number of 1 or more");

const inRange = (name: keyof typeof RANGES) =>
  v.optional(v.pipe(v.number("a number"), v.check(RANGES[name][0], RANGES[name][1])));
const place = v.union([
  v.object({ type: v.literal("flow"), bus: v.number(), toBus: v.number() }),
  v.object({ type: v.picklist(AT_BUS), bus: v.number() }),
]);
const isMeter = (meter: unknown) => typeof meter === "string" || v.is(place, meter);
const lie = {
  ...run,
  meter: v.optional(v.custom(isMeter, `a name such as "flow 4-7", or { type, bus, toBus, circuit }`)),
  mw: inRange("mw"),
  model: oneOf(MODELS),
  way: oneOf(WAYS),
  seed: inRange("seed"),
  noise: inRange("noise"),
  significance: inRange("significance"),
};

const OPTIONS = {
  openStudy: { meters: table, skipUnmatched: flag, name: v.optional(v.string("text")) },
  analyze: analysis,
  spots: { ...analysis, top: v.optional(v.pipe(v.number("a number"), whole)) },
  report: { ...analysis, threshold: amount, budget: amount, with: oneOf(WARES) },
  protect: { ...run, threshold: amount, budget: amount, with: oneOf(WARES), goal: table },
  flows: { ac: flag },
  replay: lie,
  samples: { ...lie, samples: inRange("samples"), enough: amount },
};

export function checkOptions(name: keyof typeof OPTIONS, options: unknown) {
  if (typeof options !== "object" || options === null)
    throw new InputError(`${name} takes its options as an object, not ${quote(String(options))}`);
  const rules: Record<string, v.GenericSchema> = OPTIONS[name];
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key))
      throw new InputError(`${name} has no option ${quote(key)}, only ${listOf(Object.keys(rules), Infinity)}`);
    const { issues } = v.safeParse(rules[key], value);
    if (issues) throw new InputError(`${key} is ${quote(String(value))}; expected ${issues[0].message}`);
  }
}

/** One word, or one line that ends as a file's name does. No grid or table looks like that. */
const NAME = /^(?:[^\s,;|{]+|[^\n{]+\.(?:m|mat|raw|cdf|json|csv|tsv|txt|xlsx))$/i;

/** `place` names the argument in messages. */
function sourceOf(content: unknown, place?: string, name = "grid"): Source {
  if (typeof content === "string" && NAME.test(content)) {
    const names = place ? "" : `. The only grids with names are ${listOf(BUILT_IN_NAMES)}`;
    const advice = "The library reads no files, so pass the file's bytes or text";
    throw new InputError(`${quote(content)} looks like a name. ${advice}${names}`, place);
  }
  if (typeof content === "string") return { bytes: new TextEncoder().encode(content), name, place };
  if (content instanceof ArrayBuffer) return { bytes: new Uint8Array(content), name, place };
  if (ArrayBuffer.isView(content))
    return { bytes: new Uint8Array(content.buffer, content.byteOffset, content.byteLength), name, place };
  throw new InputError("expected a file's bytes or text", place);
}

export const sourcesOf = (grid: unknown, name?: string) =>
  Array.isArray(grid) && grid.length > 0
    ? grid.map((part, at) => sourceOf(part, `file ${at + 1}`, name ?? `file ${at + 1}`))
    : sourceOf(grid, undefined, name);

/** Rows go through the reader of meter tables too, so that the same rules hold for them. */
export function tableOf(table: unknown, place: string) {
  if (!Array.isArray(table)) return table === undefined ? undefined : sourceOf(table, place);
  const entries = table as Entry[];
  const columns = [...new Set(["type", "bus", ...entries.flatMap((entry) => Object.keys(entry ?? {}))])];
  const filled = entries.map((entry) => Object.fromEntries(columns.map((key) => [key, entry?.[key] ?? null])));
  return sourceOf(toCsv({ columns, entries: filled }), place);
}
