import { describe, expect, test } from "vitest";
import { CutAttacks } from "../../../src/analysis/cut/cut-attacks";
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

  test.each(["full", "half"])(
    "an attack found nearby costs what the cut of the whole %s Polish grid does",
    (layout) => {
      const { system, meters, cut } = indexTable(`pglib_opf_case2383wp_k.${layout}`);
      const rows = [...meters.keys()].filter((row) => row % 5 === 0);
      expect(rows.map((row) => new CutAttacks(system).on(meters[row]).cost)).toEqual(rows.map((row) => cut[row]));
    },
  );

  test("PEGASE 13659", () => {
    const index = cutBounds(fullyMetered(sharedGrid("cases/case13659pegase.m")))
      .index.filter((value) => !Number.isNaN(value))
      .sort();
    const total = index.reduce((sum, value) => sum + value);
    expect([index.length, total, index[0], index.at(-1)]).toEqual([54_593, 575_264, 4, 120]);
  });
});
