import { ieee14 } from "../../../grid/ieee14";
import type { Lesson } from "../lesson";
import { INDEX, shiftMarks } from "./common";

export const ac: Lesson = {
  id: "ac",
  title: "The AC estimator",
  summary: "Does an attack that was worked out in a linear model fool a real control room?",
  steps: [
    {
      text: "An estimator fits a model to the readings, and rings if the misfit is too large, in total (χ²) or on one meter (its residual). In the linear DC model, {flow 1→2} meters that lie together take 80 MW off [line 1–2], and nothing rings.",
      defines: {
        "DC model":
          "Active power only. Each line’s flow is proportional to the difference of its ends’ voltage angles.",
      },
      scenario: ieee14,
      select: "flow 1→2",
      tab: "estimator",
      tool: "inspect",
      plain: true,
      lab: { model: "dc", shown: "dc", megawatts: -80 },
    },
    {
      text: "Real estimators use the AC model, which is not linear, and adds losses, voltages and reactive power (Q). The attack worked out in DC no longer fits exactly. But while it is small, here 10 MW on [line 1–2], its misfit is lost in the noise.",
      defines: {
        "AC model": "The full equations, with losses, voltage magnitudes and reactive power.",
        "DC attack": "False active powers that agree with each other in the DC model.",
      },
      lab: { model: "ac", megawatts: -10 },
    },
    {
      text: "The misfit grows with the lie: at 80 MW on [line 1–2], the DC attack rings. An attacker who works in AC can tell as large a lie in silence. How many more meters does that take?",
      ask: { choices: ["All the others", "A few more", "No more"], right: 2 },
      lab: { megawatts: -80 },
    },
    {
      text: "The same {flow 1→2} will do, if they falsify Q too. They pretend that the angle of [bus 1] has turned, which in AC too changes only the power on [its lines|lines 1–2 and 1–5] and at [their ends|buses 1, 2 and 5]. That state fits as well as the true one.",
      defines: { "AC attack": "False active and reactive powers, on the same meters, that agree in the AC model." },
      lab: { shown: "ac" },
    },
    {
      text: "So an AC estimator is no cure. For a large lie the attacker must know the true voltages, but not for a small one. And small lies are the plausible ones: past 5.7 MW on [line 1–2], this attack’s reach, the power at [bus 5] looks over 20% off.",
      lab: { shown: "dc", megawatts: -5 },
    },
    {
      text: "What this check cannot show is safety: an alarm stops one lie, not every lie. The number on a meter, its index, is the fewest that a silent attack needs, {flow 1→2} for [flow 1→2]. It is proven in DC only. In AC, a cheaper attack is not ruled out.",
      defines: { ...INDEX },
      tab: "lessons",
      plain: false,
      draw: (scenario) => ({
        ...shiftMarks(scenario, "bus 1"),
        caption: "Every index here is proven for the DC model. The AC check only tries the attacks behind them.",
      }),
    },
  ],
};
