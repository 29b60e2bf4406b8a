import { expect, test } from "vitest";
import { CutAttacks } from "../../../src/analysis/cut/cut-attacks";
import { megawatts, reachOf } from "../../../src/analysis/harm/reach";
import { falsify, replay } from "../../../src/analysis/replay/lie";
import { sizeAtReach } from "../../../src/analysis/replay/reach";
import { snapshotter } from "../../../src/analysis/replay/snapshot";
import { ieee14 } from "../../../src/grid/ieee14";
import { presentMeters } from "../../../src/grid/meters";
import { fullyMetered } from "../../support/reference";

test("a lie of the size at reach moves some flow by the reach, and none by more", () => {
  const { grid } = ieee14();
  const system = fullyMetered(grid);
  const [snapshot, attacks] = [snapshotter(grid, system, "dc")(), new CutAttacks(system)];
  for (const meter of presentMeters(system.state)) {
    const attack = attacks.on(meter);
    const size = sizeAtReach(system.network, meter, attack, 20);
    const { flows } = replay(snapshot, 0, 0, falsify(snapshot, { way: "dc", meter, attack, size }));
    const farthest = Math.max(...flows.map((flow, line) => Math.abs(flow - snapshot.flows[line])));
    expect(farthest).toBeCloseTo(megawatts(reachOf(system.network, attack.angles).full, 20), 6);
    expect(sizeAtReach({ ...system.network, power: undefined }, meter, attack, 20)).toBeNaN();
  }
});
