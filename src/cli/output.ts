import { once } from "node:events";
import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Answer } from "../engine/request";
import { cellsOf, toCsv, toJson, type Report } from "../formats/report";
import { InputError, messageOf } from "../grid/errors";

export const FORMATS = ["table", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

/** Names come from files, and must not steer the terminal. */
const printable = (text: string) => text.replace(/(?!\n)\p{Cc}/gu, " ");

export const notify = (message: string) => void process.stderr.write(`${printable(message)}\n`);

/** One long attack must not widen every row. */
const WIDEST_PADDING = 40;

export function toTable(report: Report) {
  const rows = cellsOf(report).map((row) => row.map((cell) => cell || "-"));
  const longest = (column: number) => rows.reduce((most, row) => Math.max(most, row[column].length), 0);
  const widths = rows[0].map((_, column) => Math.min(longest(column), WIDEST_PADDING));
  const isNumber = report.columns.map(
    (column) => report.figures?.includes(column) || report.entries.some((entry) => typeof entry[column] === "number"),
  );
  const pad = (cell: string, column: number) =>
    isNumber[column] ? cell.padStart(widths[column]) : column + 1 < widths.length ? cell.padEnd(widths[column]) : cell;
  return printable(rows.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join(""));
}

export function print(format: Format, { facts, key, report, notices }: Answer) {
  notices.forEach(notify);
  process.stdout.write(format === "json" ? toJson(facts, key, report) : (format === "csv" ? toCsv : toTable)(report));
}

/** Asks for text no faster than it is taken. A file is opened only once there is some, so a refusal leaves it whole. */
export async function pour(texts: AsyncIterable<string> | string[], path?: string) {
  let file: number | undefined;
  for await (const text of texts) {
    if (path === undefined) {
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
      continue;
    }
    try {
      writeFileSync((file ??= openSync(path, "w")), text);
    } catch (error) {
      throw new InputError(`cannot write this file (${messageOf(error)})`, path);
    }
  }
  if (file !== undefined) closeSync(file);
}
