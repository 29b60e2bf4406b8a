import type { Grid } from "../../grid/grid";

/** What a filter can ask of a row, which is a spot or a meter. */
export interface Facts {
  /** Where it is. */
  bus(row: number): number;
  /** Every bus that it has to do with. */
  buses(row: number): number[];
  /** Its line, or -1. */
  line(row: number): number;
  tags(row: number): string[];
  /** Its meters' own names and tags. */
  labels(row: number): string[];
  /** The name of a bus's site. */
  siteAt(bus: number): string;
  /** NaN where it is not known. An index is the proven one, so that a range never passes for its upper end. */
  values: Record<"index" | "cost" | "reach" | "rating" | "kv", (row: number) => number>;
}

type Test = (row: number) => boolean;

const NUMBER = String.raw`\d+(?:\.\d+)?|\.\d+|inf`;
const TERM = new RegExp(
  String.raw`(index|cost|reach|rating|kv)\s*([<>]=?|=|≤|≥)\s*(${NUMBER})(?:\s*(?:mw\b|kv\b|%))?|(${NUMBER})\s*kv\b|(area|site)[\s:=]+("[^"]*"|[^\s,]+)|[^\s,→–>-]+`,
  "gi",
);

/** A query's terms, each as it was typed. */
export const termsOf = (query: string) => query.match(TERM) ?? [];

function comparison(value: (row: number) => number, sign: string, text: string): Test {
  const bound = text === "inf" ? Infinity : Number(text);
  const [below, above, equal] = [/[<≤]/.test(sign), /[>≥]/.test(sign), /[=≤≥]/.test(sign)];
  return (row) => {
    const known = value(row);
    return known < bound ? below : known > bound ? above : known === bound && equal;
  };
}

/** Every term must hold, but of several voltages, areas or sites any one will do. Undefined if there is no term. */
export function matcher(grid: Grid, query: string, facts: Facts): Test | undefined {
  const tests: Test[] = [];
  const [voltages, areas, sites] = [new Set<number>(), new Set<string>(), new Set<string>()];
  for (const [word, field, sign, bound, kv, region, name] of query.toLowerCase().matchAll(TERM)) {
    if (field) tests.push(comparison(facts.values[field as keyof Facts["values"]], sign, bound));
    else if (kv) voltages.add(Number(kv));
    else if (region) (region === "area" ? areas : sites).add(name.replaceAll('"', ""));
    else if (/^\d+$/.test(word))
      tests.push(
        (row) => facts.buses(row).some((bus) => grid.buses[bus].id === +word) || hasNumber(facts.labels(row), word),
      );
    else if (word !== "bus") tests.push((row) => wordsOf(grid, facts, row, word));
  }
  if (voltages.size > 0) tests.push((row) => voltages.has(facts.values.kv(row)));
  if (areas.size > 0) tests.push((row) => areas.has(grid.buses[facts.bus(row)].area.toLowerCase()));
  if (sites.size > 0) tests.push((row) => facts.buses(row).some((bus) => sites.has(facts.siteAt(bus).toLowerCase())));
  // A tag such as "A-12-P" falls apart into terms that mean something else.
  const whole = query.trim().toLowerCase();
  const isLabel = (row: number) =>
    /\D/.test(whole) &&
    facts.labels(row).some((label) => ` ${label.toLowerCase()} `.replaceAll(";", " ").includes(` ${whole} `));
  return tests.length > 0 ? (row) => tests.every((test) => test(row)) || isLabel(row) : undefined;
}

/** A number in a label counts only whole, and only if long enough not to crowd a search for a bus. */
const hasNumber = (labels: string[], digits: string) =>
  digits.length > 2 && labels.some((label) => label.split(/\D+/).includes(digits));

/** A word may start one of the row's tags, or be part of a name. */
function wordsOf(grid: Grid, facts: Facts, row: number, word: string) {
  const { generator, load } = grid.buses[facts.bus(row)];
  const tags = [...facts.tags(row), generator ? "generator" : "", load !== 0 ? "load" : ""].join(" ").split(" ");
  const names = [
    ...facts.buses(row).flatMap((bus) => [grid.buses[bus].name, facts.siteAt(bus)]),
    grid.lines[facts.line(row)]?.name ?? "",
    ...facts.labels(row),
  ];
  return tags.some((tag) => tag.startsWith(word)) || names.some((name) => name.toLowerCase().includes(word));
}
