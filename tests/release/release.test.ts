import { strToU8 } from "fflate";
import { expect, test } from "vitest";
import { readFile } from "../../src/formats/read-file";
import { decodeLink } from "../../src/formats/scenario/link";
import { parseScenario, restoreScenario } from "../../src/formats/scenario/read";
import { scenarioJson } from "../../src/formats/scenario/write";
import { fileDepartures, released, scenarioDepartures } from "./compare";

const opened = (name) => readFile(strToU8(released(`page/${name}.scenario.json`)), "work.json");
const savedAgain = ({ scenario, selection }) => scenarioJson(scenario, selection);
const linked = (name) => decodeLink(released(`page/${name}.link`).replace("#s=", ""));

test.each(["awkward", "drawn", "trusted"])("the %s scenario opens whole, from its file and its link", (name) => {
  for (const work of [opened(name), restoreScenario(linked(name))])
    expect(scenarioDepartures(savedAgain(work), `page/${name}.scenario.json`)).toEqual([]);
});

test("a scenario with meters at a star point opens", () => {
  for (const { scenario } of [opened("quay"), restoreScenario(linked("quay"))])
    expect(scenario.grid.buses.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5, 11]);
});

test("a link to a library case names it", () => {
  expect(linked("library")).toMatchObject({ library: { id: "ieee30", moved: false }, meters: { cost: { 90: 0.25 } } });
});

test("a stored grid opens beside work that was written later", () => {
  const { grid, positions } = JSON.parse(released("page/drawn.scenario.json"));
  const mixed = { ...JSON.parse(savedAgain(opened("drawn"))), grid, positions };
  expect(scenarioDepartures(savedAgain(restoreScenario(parseScenario(mixed))), "page/drawn.scenario.json")).toEqual([]);
});

test("the comparison allows a last column, and nothing else", () => {
  const name = "command/analyze-exact.csv";
  const csv = released(name);
  expect(fileDepartures(csv.replaceAll("\n", ",more\n"), name)).toEqual([]);
  for (const changed of [csv.replace("9.5,9.5", "9.6,9.5"), csv.replace(/^(?=.)/gm, "more,"), `${csv}flow,9,8\n`])
    expect(fileDepartures(changed, name)).toHaveLength(1);
});
