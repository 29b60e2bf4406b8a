import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { releasePath } from "./commands";

export const released = (name) => readFileSync(releasePath(name), "utf8");

export const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;

const isNumber = (value) => typeof value === "number" || (typeof value === "string" && /^-?\d/.test(value));
const isClose = (a, b) => isNumber(a) && isNumber(b) && Math.abs(a - b) <= 1e-9 * Math.abs(b);

/** Where `now` breaks with `then`, as paths. It may have more keys, but no more rows. Keys in `free` may differ. */
export function departures(now, then, free = [], path = "") {
  if (then === null || typeof then !== "object")
    return now === then || (typeof now === typeof then && isClose(now, then)) ? [] : [`${path}: ${now}, not ${then}`];
  if (now === null || typeof now !== "object") return [`${path}: ${now}`];
  if (Array.isArray(then) && now.length !== then.length) return [`${path}: ${now.length} rows, not ${then.length}`];
  return Object.keys(then).flatMap((key) =>
    free.includes(key) && key in now ? [] : departures(now[key], then[key], free, `${path}/${key}`),
  );
}

/** The same for the text of a file. A CSV may have more columns, but only at the end. */
export function fileDepartures(now, name, free = []) {
  const then = released(name);
  if (name.endsWith(".json")) return departures(JSON.parse(now), JSON.parse(then), ["solveMs", ...free]);
  const [header, old] = [now, then].map((csv) => `${csv.split("\n")[0]},`);
  return header.startsWith(old) ? departures(rowsOf(now), rowsOf(then), free) : [`the header is ${header}`];
}

/** The same for a saved scenario. Later kinds of meter may add places, which must be empty. */
export function scenarioDepartures(now, name) {
  const [saved, then] = [now, released(name)].map((text) => JSON.parse(text));
  const { state } = saved.meters;
  const kept = state === then.meters.state.padEnd(state.length, "0");
  return [...departures(saved, then, ["version", "state"]), ...(kept ? [] : [`/meters/state: ${state}`])];
}
