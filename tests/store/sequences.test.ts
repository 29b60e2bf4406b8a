// A stale proof is a false "safe", so all that the store shows in a long run of edits is held against the brute force.
import { until } from "../support/workers";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ABSENT, PRESENT, presentMeters, presetStates, PROTECTED } from "../../src/grid/meters";
import { numberingOf } from "../../src/grid/numbering";
import { seededRandom } from "../../src/grid/random";
import { scenarioOf } from "../../src/grid/scenario";
import { memoised } from "../../src/grid/system";
import { changeLine, drawLine, switchLine } from "../../src/store/drawing-edits";
import { changeMeter, edit } from "../../src/store/edits";
import { useResults } from "../../src/store/results";
import { mergeSites, priceSite, protectSite, setAttacker, splitOff } from "../../src/store/site-edits";
import { keepProving, setMethod, startSolver, stopSearch } from "../../src/store/solver";
import { currentScenario, redo, select, systemOfScenario, undo, useWork } from "../../src/store/work";
import { gridOf } from "../support/grids";
import { changedMeters, costOf, trueIndices } from "../support/oracle";

const results = useResults.getState;
const currentSystem = () => systemOfScenario(currentScenario());
const truthOf = memoised((system) => Float64Array.from(trueIndices(system)));
const PRICES = [0.5, 1, 2, 3, 7];

/** A ring with a chord, and injection meters only: there the cuts prove little. */
function ring() {
  const ends = [1, 2, 3, 4, 5].map((bus) => [bus, (bus % 5) + 1, 1]);
  const plain = gridOf(5, [...ends, [1, 3, 2]]);
  const grid = { ...plain, buses: plain.buses.map((bus, at) => ({ ...bus, zeroInjection: at === 1 })) };
  const scenario = scenarioOf(grid, new Float64Array(10));
  return { ...scenario, metering: { ...scenario.metering, state: presetStates(grid, { kind: "injections" }) } };
}

function editAtRandom(pick, withAssets) {
  const { grid, zeroInjection } = currentScenario();
  const { sites, state, attacker } = currentSystem();
  const { count, firstPhasor } = numberingOf(grid);
  const below = (end) => pick([...Array(end).keys()]);
  const place = below(withAssets ? count : firstPhasor);
  const meter = pick([...presentMeters(state)]) ?? place;
  const [bus, line, site] = [below(5), below(grid.lines.length), below(sites.name.length)];
  pick([
    () => changeMeter(place, { state: PRESENT }),
    () => changeMeter(meter, { state: ABSENT }),
    () => changeMeter(meter, { state: state[meter] === PROTECTED ? PRESENT : PROTECTED }),
    () => changeMeter(meter, { cost: pick(PRICES) }),
    () => changeMeter(meter, { cost: pick(PRICES) }),
    () => edit("trust", { zeroInjection: !zeroInjection }),
    () => changeLine("change", line, { x: pick([1, 2, 3]) }),
    () => (grid.lines.length < 7 ? drawLine(bus, (bus + 2) % 5) : switchLine(line)),
    () => select(meter),
    undo,
    undo,
    redo,
    ...(withAssets
      ? [
          () => setAttacker(attacker === "sites" ? "meters" : "sites"),
          () => priceSite(site, { cost: pick(PRICES) }),
          () => protectSite(site, pick([true, false, false])),
          () => mergeSites([site, sites.of[bus]]),
          () => splitOff([bus]),
        ]
      : []),
  ])();
}

beforeAll(startSolver);

test.each([1, 2, 3, 4, 5, 6])("sequence %i of edits shows only what is true", { timeout: 120_000 }, async (seed) => {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  useWork.setState({ scenario: ring(), selection: "weakest", past: [], future: [] });
  const untrue = [];
  onTestFinished(
    useResults.subscribe(({ phase, bounds }) => {
      if (phase === "cutting") return;
      const isUntrue = (index, meter) => bounds.lower[meter] > index || bounds.index[meter] < index;
      if (truthOf(currentSystem()).some(isUntrue)) untrue.push(useWork.getState().past.map(({ label }) => label));
    }),
  );

  for (let step = 0; step < 60; step++) {
    // Some edits are overtaken before their cuts, in their search, after a stop or under another method.
    while (random() < 0.4) {
      editAtRandom(pick, seed % 2 === 0);
      const wait = pick(["not", "cuts", "stop", "method"]);
      if (wait === "method") setMethod("cut");
      if (wait !== "not") await until(() => results().phase !== "cutting");
      if (wait === "stop" && results().phase === "searching") stopSearch();
      setMethod("exact");
    }
    editAtRandom(pick, seed % 2 === 0);
    keepProving();
    await until(() => results().phase === "done" && !results().ranking);
    const [system, truth] = [currentSystem(), truthOf(currentSystem())];
    expect(untrue).toEqual([]);
    expect(results().bounds).toEqual({ index: truth, lower: truth });

    const meter = pick([...truth.keys()].filter((meter) => truth[meter] < Infinity));
    if (meter === undefined) continue;
    expect(results().spots.cost[0]).toBe(results().summary.index);
    select(meter);
    const isShown = ({ selected }) =>
      selected?.meter === meter &&
      selected.attack?.cost === truth[meter] &&
      costOf(system, changedMeters(system, selected.attack.angles)) === truth[meter];
    await until(() => isShown(results()));
  }
});
