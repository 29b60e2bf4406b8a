import { ieee14 } from "../../../grid/ieee14";
import { presetStates } from "../../../grid/meters";
import { guardedPath, triangle } from "../../../grid/paper";
import type { Scenario } from "../../../grid/scenario";
import type { Lesson } from "../lesson";

function halfMetered(): Scenario {
  const scenario = ieee14();
  const state = presetStates(scenario.grid, { kind: "random", share: 0.5, seed: 1 });
  return { ...scenario, metering: { ...scenario.metering, state } };
}

export const partial: Lesson = {
  id: "partial",
  title: "Partial metering",
  summary: "Where the cut says “safer than it is”, and by how much.",
  steps: [
    {
      text: "Three injection meters, and no flow meters. Every cut of this triangle touches all three buses, so the cut method can only give the range {injection 1}. Its top is the cut; its bottom is what is proven.",
      scenario: triangle,
      select: "injection 1",
      tab: "meters",
      tool: "inspect",
      method: "cut",
    },
    {
      text: "The exact search finds {injection 1}. It uses three angles instead of two: one bus sits halfway, so that its false inflow and outflow cancel and its meter reads true. With flow meters on its lines, that would not pay.",
      method: "exact",
    },
    {
      text: "It can be far worse. On this path the injection at bus 2 is protected, so every cut is infinite, and the cut method has only the range {flow 1→2}. Calling that safe would be a mistake.",
      scenario: guardedPath,
      select: "flow 1→2",
      method: "cut",
    },
    {
      text: "The true index is {flow 1→2}: false power passes straight through bus 2, and its protected meter sees nothing. This is why Blindspot says “unattackable” only with a proof.",
      method: "exact",
    },
    {
      text: "Theorem 2 limits the error. At each bus, take what its injection meter costs beyond its cheapest line’s flow meters, and add these up: no cut is off by more. This is IEEE 14, half metered. Run the methods to see how far off they really are.",
      scenario: halfMetered,
      select: "weakest",
      tab: "compare",
    },
  ],
};
