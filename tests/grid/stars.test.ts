import { expect, test } from "vitest";
import { listedBounds, summarise } from "../../src/analysis/bounds";
import { cutBounds } from "../../src/analysis/cut/cut-bounds";
import { Search } from "../../src/analysis/exact/search";
import { bestMoves, metersToObserve } from "../../src/analysis/protection/additions";
import { readRaw } from "../../src/formats/raw/raw";
import { parseScenario, restoreScenario } from "../../src/formats/scenario/read";
import { scenarioJson } from "../../src/formats/scenario/write";
import { ABSENT, PRESENT, presentMeters, presetStates, uniformMetering, withMeters } from "../../src/grid/meters";
import { meterName } from "../../src/grid/names";
import { addBus, addLine, reshaped } from "../../src/grid/reshape";
import { scenarioOf } from "../../src/grid/scenario";
import { listedMeters, systemOf } from "../../src/grid/system";
import { changeMeters, toggleMeter } from "../../src/store/edits";
import { useNotices } from "../../src/store/notices";
import { commit, currentScenario } from "../../src/store/work";
import { read, TRAFO3W } from "../formats/pandapower/nets";
import { sample } from "../formats/raw/cases";

// Buses 0, 1 and 2 around the star point 3.
const { grid } = read({ trafo3w: [TRAFO3W] });
const scenario = scenarioOf(grid, new Float64Array(8));
const places = [...scenario.metering.state.keys()];
const names = (meters) => meters.map((meter) => meterName(grid, meter));
const named = (name) => names(places).indexOf(name);
const WINDINGS = ["flow 0→3", "flow 1→3", "flow 2→3"];
const REAL = [...WINDINGS, "injection 0", "injection 1", "injection 2"];
const PHASORS = ["angle 0", "angle 1", "angle 2", "PMU 0", "PMU 1", "PMU 2"];
const systemWith = (meters) => systemOf(grid, withMeters(uniformMetering(grid, ABSENT), meters, { state: PRESENT }));

test("a star point's equation ties its windings together, with the option off", () => {
  const system = systemWith(WINDINGS.map(named));
  const search = new Search(system, cutBounds(system));
  while (!search.done) search.advance(Infinity);
  const bounds = listedBounds(system.network, search.bounds());
  expect(listedMeters(system).map((meter) => bounds.index[meter])).toEqual([2, 2, 2]);
  expect(summarise(bounds).meters).toBe(3);
});

test("no metering puts a meter there", () => {
  expect(names(presentMeters(scenario.metering.state))).toEqual(REAL);
  expect(names(presentMeters(presetStates(grid, { kind: "random", share: 1, seed: 1 })))).toEqual(REAL);
  expect(names(presentMeters(systemWith(places).state))).toEqual([...REAL, "injection 3", ...PHASORS]);
  expect(names(listedMeters(systemWith(places)))).toEqual([...REAL, ...PHASORS]);
});

test("no meter is suggested there", () => {
  // Bus 1 sends what the star point receives, so a meter there would be as good as any.
  const system = systemWith([named("flow 1→3")]);
  const suggested = [...bestMoves(system, named("flow 1→3"))].flatMap(({ addition }) => addition?.meter ?? []);
  expect(suggested).not.toEqual([]);
  expect(REAL).toEqual(expect.arrayContaining(names([...suggested, ...metersToObserve(systemWith([]))])));
  expect(metersToObserve(systemWith([]))).toHaveLength(2);
});

test("a drawn line gets a meter only at its outer end", () => {
  const next = reshaped(scenario, (draft) => addLine(draft, 3, addBus(draft, [1, 1]))).scenario;
  const meters = presentMeters(next.metering.state).map((meter) => meterName(next.grid, meter));
  expect(meters.toSorted()).toEqual([...REAL, "flow 4→3", "injection 4"].sort());
});

test("a click there changes nothing, and says why", () => {
  commit("open", { scenario });
  toggleMeter(named("flow 3→1"));
  expect(currentScenario()).toBe(scenario);
  expect(useNotices.getState().notices).toMatchObject([{ title: expect.stringContaining("star point") }]);
  changeMeters("add all", places, { state: PRESENT });
  expect(names(presentMeters(currentScenario().metering.state))).toEqual([...REAL, ...PHASORS]);
});

test("RAW files and scenarios mark their star points", () => {
  const starsOf = ({ buses }) => buses.filter((bus) => bus.star).map((bus) => bus.id);
  expect(starsOf(readRaw(sample(33), "").grid)).toEqual([11]);
  expect(starsOf(restoreScenario(parseScenario(JSON.parse(scenarioJson(scenario, "none")))).scenario.grid)).toEqual([
    3,
  ]);
});
