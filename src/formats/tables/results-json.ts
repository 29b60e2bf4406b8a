import { InputError } from "../../grid/errors";
import { isObject } from "../pandapower/net";
import type { Sheets } from "./sheet";

export const looksLikeResults = (json: unknown): json is { meters: unknown[] } =>
  isObject(json) && Array.isArray(json.meters);

/** Results in JSON as the sheet that their CSV would be. Row numbers are then the lines of the file as it was written. */
export function sheetsOfResults({ meters }: { meters: unknown[] }): Sheets {
  const entries = meters.map((entry, at) => {
    if (isObject(entry)) return entry;
    throw new InputError("expected a meter, with its type and bus", `row ${at + 2}`);
  });
  const keys = [...new Set(["type", "bus", ...entries.flatMap(Object.keys)])];
  if (keys.length > MOST_KEYS) throw new InputError(`these meters have more than ${MOST_KEYS} different keys`);
  const rows = [keys, ...entries.map((entry) => keys.map((key) => cellOf(key, entry[key])))];
  return [() => ({ rows })];
}

const MOST_KEYS = 100;

function cellOf(key: string, value: unknown) {
  // JSON has no infinity, so the price of a meter that cannot be protected is written as null.
  if (value === null) return key === "protectionCost" || key === "siteProtectionCost" ? "inf" : "";
  if (typeof value === "string") return value.replace(/^'/, "''");
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  return value === undefined ? "" : "(a list)";
}
