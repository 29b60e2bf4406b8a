import { readFileSync } from "node:fs";
import type { BuiltGrid } from "../../../src/grid/build";

export const sample = (revision: number) =>
  readFileSync(new URL(`samples/harbour${revision}.raw`, import.meta.url), "utf8");

export const linesOf = ({ grid }: BuiltGrid) =>
  grid.lines.map((line) => ({ ...line, from: grid.buses[line.from].id, to: grid.buses[line.to].id }));

export const zeroInjectionOf = ({ grid }: BuiltGrid) =>
  grid.buses.filter((bus) => bus.zeroInjection).map((bus) => bus.id);
