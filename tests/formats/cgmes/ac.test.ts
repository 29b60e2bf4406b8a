import { expect, test } from "vitest";
import { CHAIN, read, said, wired } from "./models";

const MORE = {
  ab: { r: 1, bch: 0.002, gch: 0.0002 },
  bc: { r: 2 },
  machine: { q: -4, RegulatingControl: "#control" },
  load: { q: 9 },
};
const modelWith = (more, ...others) =>
  read(...CHAIN.map(([type, id, values]) => [type, id, { ...values, ...MORE[id], ...more[id] }]), ...others);
const control = (terminal, more) => [
  "RegulatingControl",
  "control",
  { mode: "#RegulatingControlModeKind.voltage", targetValue: 103, Terminal: `#${terminal}`, ...more },
];

test("lines, loads, shunts and controls keep their AC data", () => {
  const shunt = wired("LinearShuntCompensator", "bank", ["B"], { bPerSection: 0.0005, sections: 2 });
  const { grid } = modelWith({}, control("machine.1"), ...shunt);
  expect(grid.lines[0]).toMatchObject({ r: 0.01, charging: 0.2, endShunts: [0.01, 0, 0.01, 0] });
  expect(grid.buses).toMatchObject([{ setPoint: 1.03, generationMvar: 4 }, { shuntMvar: 10 }, { loadMvar: 9 }]);
});

test("a control that is off holds nothing, and a remote one is named", () => {
  expect(modelWith({}, control("machine.1", { enabled: false })).grid.buses[0].setPoint).toBeUndefined();
  expect(said(modelWith({}, control("load.1")))).toMatch(/remote voltage.*1 bus: 1/);
});

test("a fault in the AC data costs only that, and a model with none says nothing", () => {
  const faulty = modelWith({ bc: { r: "high" } });
  expect([faulty.grid.ac, faulty.grid.lines.length]).toEqual([undefined, 2]);
  expect(said(faulty)).toMatch(/Left out the AC data.*The bc.*r is/);
  expect(read(...CHAIN).grid.ac).toBeUndefined();
  expect(said(read(...CHAIN))).not.toMatch(/AC data/);
});
