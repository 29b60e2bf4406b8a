import { describe, expect, test } from "vitest";
import { cutBounds } from "../../../src/analysis/cut/cut-bounds";
import { fullyMetered, INDEX_TABLES, indexTable, sharedGrid } from "../../support/reference";
import { noShared } from "../../support/shared";

describe.skipIf(noShared)("cuts of the public grids", () => {
  test.each(INDEX_TABLES)("%s", (name) => {
    const { system, meters, cut, exact } = indexTable(name);
    const { index, lower } = cutBounds(system);
    expect(meters.map((meter) => index[meter])).toEqual(cut);
    expect(meters.filter((meter, row) => !(lower[meter] <= exact[row]))).toEqual([]);
  });

  test("PEGASE 13659", () => {
    const index = cutBounds(fullyMetered(sharedGrid("cases/case13659pegase.m"))).index.sort();
    const total = index.reduce((sum, value) => sum + value);
    expect([index.length, total, index[0], index.at(-1)]).toEqual([54_593, 575_264, 4, 120]);
  });
});
