import { fourBus } from "../../../grid/paper";
import type { Scenario } from "../../../grid/scenario";
import type { Spotlight } from "../../../picture/spotlight";
import type { Lesson } from "../lesson";
import { meterNamed } from "../terms";
import { ALARM, BASICS, INDEX, shiftMarks } from "./common";

const formulas = ({ grid }: Scenario): Spotlight => ({
  caption: "Four buses and five meters. Every line has a reactance of 1, so its flow is just the difference of angles.",
  notes: [
    { meter: meterNamed(grid, "flow 1→2")!, text: "flow 1→2\nθ1 − θ2", tone: "ink" },
    { meter: meterNamed(grid, "injection 1")!, text: "injection 1\n(θ1 − θ2) + (θ1 − θ3)", tone: "ink" },
  ],
});

export const securityIndex: Lesson = {
  id: "index",
  title: "The security index",
  summary: "How many meters must lie together, worked out on four buses.",
  exhibit: "matrix",
  steps: [
    {
      text: "Each bus has a voltage angle θ, and power flows down the differences. The meter [flow 1→2] reads θ1 − θ2. The meter [injection 1] reads all that leaves by [both lines|lines 1–2 and 1–3]. With a row of H for each meter, the readings are Hθ.",
      defines: BASICS,
      scenario: fourBus,
      select: "none",
      tab: "lessons",
      tool: "inspect",
      plain: true,
      draw: formulas,
    },
    {
      text: "An alarm rings if the readings fit no angles. So an attacker invents a shift of angles Δθ and adds HΔθ to the readings, which then fit θ + Δθ. Shifting [bus 1] means falsifying the four meters where HΔθ is not zero.",
      defines: ALARM,
      lab: { painted: [0] },
      draw: (scenario) => ({
        ...shiftMarks(scenario, "bus 1"),
        caption: "Four false readings that agree: no alarm rings.",
      }),
    },
    {
      text: "A meter’s security index is the fewest meters in any such attack that changes it, itself included. Any buses may be shifted. What is the index of [flow 1→2]?",
      defines: INDEX,
      ask: { choices: ["1", "2", "3", "4"], right: 2 },
      select: "flow 1→2",
      lab: { painted: [] },
      draw: () => ({ caption: "Find a Δθ that changes this meter, and leaves as many zeros in HΔθ as you can." }),
    },
    {
      text: "It is {flow 1→2}. Shift [buses 1 and 3] together, and [the meter between them|flow 1→3] notices nothing. No shift does better. Each meter now shows its index: click one to see its cheapest attack.",
      plain: false,
    },
    {
      text: "Engineers often judge meters by the hat matrix K: each row blends the readings into one meter’s best estimate. The row of [flow 2→4] is a lone 1, so no other meter checks it. It is critical, and its index is {flow 2→4}.",
      defines: {
        "Hat matrix K": "It turns the readings into the nearest ones that some angles explain exactly.",
        "Critical meter": "One that no other checks. It can lie alone. A diamond and a warning sign mark it.",
      },
      exhibit: "hat",
      select: "flow 2→4",
    },
    {
      text: "But the other rows all blend the same four readings, and still [flow 1→3] has index {flow 1→3}, while [flow 1→2] has {flow 1→2}. Counting who checks a meter does not tell how few can lie together. For that, the index must be computed.",
      exhibit: "hat",
      select: "flow 1→3",
    },
  ],
};
