import { ieee14 } from "../../../grid/ieee14";
import type { Lesson } from "../lesson";

export const detection: Lesson = {
  id: "detection",
  title: "Why the alarm stays silent",
  summary: "Bad-data detection catches one false reading, and misses a coordinated attack.",
  steps: [
    {
      text: "A control room never sees the grid, only noisy meters. Its state estimator finds the bus angles that fit them best, and rings an alarm if too much is left unexplained. These readings are honest, so both tests are under their limits.",
      scenario: ieee14,
      select: "flow 1→2",
      tab: "estimator",
      tool: "inspect",
      lab: { megawatts: 0, shown: "alone" },
    },
    {
      text: "Now [one meter|flow 1→2] lies. [Its neighbours|flow 2→1; injection 2; line 1–5] contradict it, so no set of angles fits: the alarm rings, and the largest residual names the liar. Drag the slider to find the largest lie that still hides in the noise.",
      lab: { megawatts: -30 },
    },
    {
      text: "A careful attacker pretends that the angle of [bus 1] has moved, and changes every reading that such a move would change: {flow 1→2} meters. The false readings agree with each other, so the residuals are exactly what they were. Drag the slider as far as you like.",
      lab: { shown: "dc" },
    },
    {
      text: "This matters because operators act on the estimate. With the limit assumed here, line 1–2 is really overloaded. Yet it now looks safe, and nothing rings.",
      lab: { megawatts: -80 },
    },
    {
      text: "The attack works only whole. Untick any one meter in the table, as if the attacker could not reach it, and the alarm is back. So a meter is as safe as the cheapest complete set that hides a lie in it. That cost is its security index.",
    },
  ],
};
