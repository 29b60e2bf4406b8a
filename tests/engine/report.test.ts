import { expect, test } from "vitest";
import { InputError, openStudy, report, spots } from "../../src/engine";
import { featuredIn } from "../../src/engine/report/dossier";
import { changeRows, movedText } from "../../src/formats/change-text";

const textOf = (html) =>
  html
    .replace(/<(style|svg).*?<\/\1>/gs, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");
const reportOn = async (grid, meters?, options?) => textOf(await report(await openStudy(grid, { meters }), options));

/** A ring of four buses with loads. Its last line has the reactance `x`. */
const ring = (names = "", x = 0.1) => `function mpc = ring
mpc.baseMVA = 100;
mpc.bus = [${[1, 2, 3, 4].map((id) => `${id} ${id === 1 ? 3 : 1} ${10 * id} 0 0 0 1 1 0 230 1 1.1 0.9`).join(";")}];
mpc.gen = [1 100 0 0 0 1 100 1 200 0];
mpc.branch = [${[1, 2, 3, 4].map((id) => `${id} ${(id % 4) + 1} 0 ${id === 4 ? x : 0.1} 0 100 0 0 0 0 1 -360 360`).join(";")}];
${names}`;

test("a report has every part, with the figures of `spots`", async () => {
  const study = await openStudy("ieee14");
  const text = textOf(await report(study, { threshold: 8, tolerance: 30 }));
  for (const part of ["The top weak spots", "Weakly checked meters", "What is assumed", "What is not proven", "limits"])
    expect(text).toContain(part);
  expect(text).toContain("Every bus and line end is taken to have a meter");
  expect(text).toContain("The tolerance is 30%");
  expect(text).toContain("Protect 4 meters, and every meter has an index of at least 8");
  expect(text).toContain("Weakest index 4 8");
  const [farthest] = (await spots(study, { tolerance: 30 })).spots;
  expect(text).toContain(`Reach ${farthest.reachMw.toFixed(1)} MW Ceiling ${farthest.ceilingMw.toFixed(1)} MW`);
});

test("names stay text, and the file asks for nothing", async () => {
  const name = `</title></text><script>"&`;
  const html = await report(await openStudy(ring(`mpc.bus_name = {'${name}'; 'b'; 'c'; 'd'};`), { name: "<img>.m" }));
  expect(html).toContain("&lt;/text&gt;&lt;script&gt;&quot;&amp; (bus 1)");
  expect(html).not.toMatch(/<script|<img|<link|href=|src=|url\(|@import/);
});

test("an unobservable grid is not called safe", async () => {
  const text = await reportOn("ieee14", [{ type: "flow", bus: 1, toBus: 2, protected: true }]);
  expect(text).toContain("No meter can be changed unseen. The grid is unobservable: the flows on 19 lines");
});

test("weakly checked meters are named, with what a lone lie hides", async () => {
  const flows = [1, 2, 3, 4].map((bus) => ({ type: "flow", bus, toBus: (bus % 4) + 1 }));
  // Around a ring, a meter's redundancy is its x² over the sum of them all: here 1/30001.
  const text = await reportOn(ring("", 0.001), flows);
  expect(text).toContain("At 1 weakly checked meter, one false reading can pass");
  expect(text).toMatch(/flow 4→1 2 52\d MW/);
  expect(await reportOn(ring(), flows.slice(1))).toContain("Nothing at all checks 3 of them");
});

test("what is not proven is said on the first page and in its own section", async () => {
  const text = await reportOn("ieee14", undefined, { zeroInjection: true, timeLimit: 0 });
  expect(text).toMatch(/For \d+ meters? the index is not proven.*What is not proven The index is proven for \d+ of/);
  expect(text).not.toContain("Every index is proven");
});

test("dearer spots are shown if they reach much farther", () => {
  const chosen = (...full) => featuredIn({ count: full.length, full } as never).map(({ spot }) => spot);
  expect(chosen(2, 1, 0, 0, 0, 0, 2.5, 4, 5, 90, 3)).toEqual([0, 1, 2, 3, 4, 5, 7, 9]);
  expect(chosen(2, 1, 0, 0, 0, 0, 2.5)).toHaveLength(6);
  expect(chosen(NaN, NaN)).toEqual([0, 1]);
});

test("a comparison claims only what the bounds prove", () => {
  const bounds = (lower, index) => ({ lower: Float64Array.from(lower), index: Float64Array.from(index) });
  const [before, after] = [bounds([4, 4, 4], [4, 4, 4]), bounds([5, 4, 3], [5, Infinity, 3])];
  expect(movedText(before, after)).toBe(
    "The index rose for 1 meter, and fell for 1 meter. For 1 meter it is not proven either way.",
  );
  const unsolved = { bounds: bounds([1], [Infinity]), spots: { count: 0 } as never };
  expect(changeRows(unsolved, undefined, 20).map(([, old]) => old)).toEqual(["1–∞", "unknown", "unknown", "unknown"]);
});

test("a report has one plan at most", () =>
  expect(reportOn("ieee14", undefined, { threshold: 5, budget: 1 })).rejects.toThrow(InputError));
