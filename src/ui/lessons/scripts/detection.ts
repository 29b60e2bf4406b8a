import { powerFlow } from "../../../analysis/estimation/power-flow";
import { ieee14 } from "../../../grid/ieee14";
import { flowMeter, TO_END } from "../../../grid/numbering";
import type { Scenario } from "../../../grid/scenario";
import type { Spotlight } from "../../../picture/spotlight";
import type { Lesson } from "../lesson";
import { ALARM, BASICS, shiftOf } from "./common";

/** Flow 5→1. */
const HONEST = flowMeter(1, TO_END);

function anglesAndFlow({ grid }: Scenario): Spotlight {
  const { angles, flows } = powerFlow(grid);
  const degrees = (bus: number) => `${((angles[bus] * 180) / Math.PI).toFixed(0).replace("-", "−")}°`;
  return {
    caption: `Bus 1 is at ${degrees(0)} and bus 2 at ${degrees(1)}, so ${flows[0].toFixed(0)} MW flow from 1 to 2. The angles fix every flow.`,
    notes: grid.buses.map((_, bus) => ({ bus, text: degrees(bus), tone: "ink" })),
  };
}

function oneLeftHonest(scenario: Scenario): Spotlight {
  const meters = shiftOf(scenario, "bus 1").meters.filter((meter) => meter !== HONEST);
  return {
    caption: `${meters.length} meters tell the same false story, and one tells the truth.`,
    rings: [{ meters, tone: "attack", falsified: true, key: "falsified" }],
    notes: [{ meter: HONEST, text: "honest", tone: "good" }],
  };
}

export const detection: Lesson = {
  id: "detection",
  title: "Why the alarm stays silent",
  summary: "A control room catches one false reading, and misses a coordinated attack.",
  steps: [
    {
      text: "Each bus, or junction, has an angle: the phase of its voltage. Power flows from high angles to low. The control room sees no angles, only noisy meters: one at [each end of a line|flow 1→2; flow 2→1], and one for the power that [each bus injects|injection 1; injection 2].",
      defines: BASICS,
      scenario: ieee14,
      select: "flow 1→2",
      tab: "lessons",
      tool: "inspect",
      plain: true,
      draw: anglesAndFlow,
    },
    {
      text: "The estimator finds the angles that fit all readings best. What [a meter|flow 1→2] reports, minus what those angles predict, is its residual. An alarm rings if the largest residual, or their sum of squares χ², exceeds a limit set by the noise. These honest readings pass.",
      defines: {
        Residual:
          "What a meter reports, minus what the best-fitting angles predict. The tests measure it against the noise.",
        ...ALARM,
      },
      tab: "estimator",
      lab: { megawatts: 0, shown: "alone", limit: 120 },
    },
    {
      text: "Now [one meter|flow 1→2] reports 50 MW too little. [Its neighbours|flow 2→1; injection 1; injection 2] contradict it, so no angles fit: the alarm rings, and the largest residual points at the liar. Drag the slider to see how small a lie must be to hide in the noise.",
      lab: { megawatts: -50 },
    },
    {
      text: "The whole attack is subtler. It pretends that the angle of [bus 1] has moved, and falsifies all {flow 1→2} meters that would notice. These lies agree, so no residual changes, whatever their size. [Line 1–2] is over its limit of 120 MW, yet it looks safe.",
      lab: { shown: "dc" },
    },
    {
      text: "Suppose that the attacker cannot reach [one of those meters|flow 5→1], and falsifies only the other six. What happens?",
      ask: { choices: ["No alarm", "A liar is blamed", "The honest one is blamed"], right: 2 },
      tab: "lessons",
      draw: oneLeftHonest,
    },
    {
      text: "The alarm rings, but the liars outvote [the honest meter|flow 5→1], and it gets the blame. To stay silent, a large lie needs a complete set. The size of the smallest such set is a meter’s security index: {flow 1→2} for [flow 1→2].",
      tab: "estimator",
      lab: { dropped: [HONEST] },
    },
  ],
};
