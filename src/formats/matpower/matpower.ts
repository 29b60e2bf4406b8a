import type { BuiltGrid } from "../../grid/build";
import { InputError } from "../../grid/errors";
import { gridFromMatrices, type Matrix } from "./matrices";

export const looksLikeMatpower = (text: string) => /^[ \t]*(\w+\.)?(baseMVA|bus)[ \t]*=/m.test(text.slice(0, 1e6));

/** Reads cases whose matrices are plain numbers. */
export function readMatpower(text: string, fileName: string, onProgress?: (fraction: number) => void): BuiltGrid {
  const code = text.replace(/%.*/g, "");
  if (/^\s*mpc\.(bus|gen|branch)\(/m.test(code)) throw new InputError("the case changes its matrices in code");
  const matrix = (field: string): Matrix => {
    const body = new RegExp(`\\.${field}\\s*=\\s*\\[([^\\]]*)\\]`).exec(code)?.[1];
    if (!body) throw new InputError(`the case has no ${field} matrix`);
    const rows = body.split(/[;\n]/).flatMap((row) => (row.trim() ? [row.trim().split(/[\s,]+/)] : []));
    const values = rows[0].flatMap((_, column) => rows.map((row) => Number(row[column])));
    return { rows: rows.length, columns: rows[0].length, values };
  };
  const name = /function.*=\s*(\w+)/.exec(code)?.[1] ?? fileName;
  const baseMva = Number(/baseMVA\s*=([^;\n]*)/.exec(code)?.[1]);
  onProgress?.(1);
  return gridFromMatrices({ name, baseMva, bus: matrix("bus"), gen: matrix("gen"), branch: matrix("branch") });
}
