import { guaranteeOf } from "../../../analysis/cut/guarantee";
import { ieee14 } from "../../../grid/ieee14";
import { presetStates } from "../../../grid/meters";
import { numberingOf } from "../../../grid/numbering";
import { guardedPath, triangle } from "../../../grid/paper";
import type { Scenario } from "../../../grid/scenario";
import { systemOf } from "../../../grid/system";
import type { Lesson, Step } from "../lesson";
import { flowPicture } from "../shift-picture";
import { BASICS, CUT, INDEX } from "./common";

function halfMetered(): Scenario {
  const scenario = ieee14();
  const state = presetStates(scenario.grid, { kind: "random", share: 0.5, seed: 1 });
  return { ...scenario, metering: { ...scenario.metering, state } };
}

const shifting =
  (shifts: Record<number, number>, caption: string): Step["draw"] =>
  (scenario) =>
    flowPicture(scenario, shifts, caption);

export const partial: Lesson = {
  id: "partial",
  title: "Partial metering",
  summary: "With few meters, the cheapest cut can make a grid look safer than it is.",
  steps: [
    {
      text: "The simplest unseen attack is a cut: fake one shift of angle for a group of buses, here [bus 1] alone. This grid has only [injection meters|injection 1; injection 2; injection 3], which read the net power that a bus sends out. Every cut changes all three.",
      scenario: triangle,
      select: "injection 1",
      tab: "lessons",
      tool: "inspect",
      plain: true,
      defines: { ...BASICS, ...CUT },
      draw: shifting(
        { 1: 2 },
        "Each line’s false flow is the difference of its ends’ shifts. This cut falsifies 3 meters.",
      ),
    },
    {
      text: "But an attacker may shift each bus differently. Put [bus 2] halfway: its false inflow and outflow cancel, so its meter stays honest. The index of [injection 1], the fewest meters that must lie to change it unseen, is only {injection 1}.",
      defines: INDEX,
      draw: shifting({ 1: 2, 2: 1 }, "Three different shifts falsify 2 meters, fewer than any cut."),
    },
    {
      text: "Here both lines have flow meters, and [injection 2] is protected: it cannot be falsified. This cut changes [flow 1→2], but also the protected reading, so it is caught. So is every other cut. Can [flow 1→2] be changed unseen?",
      defines: {
        "Protected meter": "One that the attacker cannot reach. If its reading would change, the attack is seen.",
      },
      scenario: guardedPath,
      select: "flow 1→2",
      ask: { choices: ["No, it is safe", "Yes, on its own", "Yes, with one more meter"], right: 2 },
      draw: shifting({ 1: 1 }, "This cut fails: its false flow ends at the protected meter."),
    },
    {
      text: "It takes {flow 1→2} meters. Falsify [flow 2→3] as well, and the false power passes straight through [bus 2], whose protected meter sees nothing. Finding no cut does not make a meter safe, so Blindspot says “unattackable” only with a proof.",
      draw: shifting({ 1: 2, 2: 1 }, "As much false power leaves bus 2 as enters it."),
    },
    {
      text: "This grid has half its meters, none protected. Then such tricks pay only at [a metered bus with an unmetered line|buses 1, 11, 13]. There are three, so the cheapest cut overstates an index by 3 at most. Press “Run the methods” to see the real errors.",
      scenario: halfMetered,
      select: "none",
      tab: "compare",
      draw: ({ grid, metering }) => ({
        caption: "At each ringed bus, an attack with several shifts may save one meter.",
        plain: true,
        bare: true,
        rings: [
          {
            meters: guaranteeOf(systemOf(grid, metering))!.buses.map((bus) => numberingOf(grid).injection(bus)),
            tone: "caution",
            key: "metered, beside an unmetered line",
          },
        ],
      }),
    },
  ],
};
