import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/formats/scenario/link";
import { restoreScenario } from "../../src/formats/scenario/read";
import { ieee14 } from "../../src/grid/ieee14";
import { renamed } from "../../src/grid/rename";
import { addLine, reshaped } from "../../src/grid/reshape";
import { defaultSites } from "../../src/grid/sites";

globalThis.matchMedia = () => ({ matches: false });
const { drawLine, rename } = await import("../../src/store/drawing-edits");
const { mark, useMarks } = await import("../../src/store/marks");
const { commit, currentScenario, systemOfScenario, undo, useWork } = await import("../../src/store/work");

test("names change nothing that is analysed, and a library case's link carries them", () => {
  const base = ieee14();
  commit("open", { scenario: { ...base, library: { id: "case", moved: false } }, selection: 5 });
  const system = systemOfScenario(currentScenario());
  mark([1, 2]);
  rename("name", { buses: { 8: "Mill" } });
  rename("name", { grid: "Lab 3" });
  rename("name", { buses: { 9: "Ford" } });
  const scenario = currentScenario();
  expect(systemOfScenario(scenario)).toBe(system);
  expect(defaultSites(scenario.grid)).toBe(system.sites);
  expect([useWork.getState().selection, useMarks.getState().marked.size]).toEqual([5, 2]);

  const document = decodeLink(encodeLink(scenario, 5));
  expect(document.grid).toBeUndefined();
  expect(restoreScenario(document, base).scenario).toEqual(scenario);
  document.library.names.buses[99] = "Nowhere";
  expect(() => restoreScenario(document, base)).toThrow("library.names.buses: there is no bus 99");

  undo();
  expect(currentScenario().grid.buses.map(({ name }) => name)).not.toContain("Ford");
  drawLine(7, 2);
  expect(systemOfScenario(currentScenario()).network.from).toHaveLength(21);
  expect(currentScenario().library).toBeUndefined();
});

test("only the published name is marked as edited, and the credit keeps it", () => {
  const edited = (grid) => reshaped({ ...ieee14(), grid }, (draft) => addLine(draft, 7, 2)).scenario.grid;
  const own = renamed(ieee14().grid, { grid: "Lab 3" });
  expect(edited(own)).toMatchObject({ name: "Lab 3", credit: `Based on IEEE 14. ${ieee14().grid.credit}` });
  expect(edited(renamed(own, { grid: "IEEE 14" })).name).toBe("IEEE 14 (edited)");
});
