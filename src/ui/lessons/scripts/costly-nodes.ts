import { shiftAttack } from "../../../analysis/attack";
import { tableOne } from "../../../grid/paper";
import { systemOf } from "../../../grid/system";
import { cutPicture } from "../../algorithm/cut-picture";
import type { Lesson, Step } from "../lesson";
import { BASICS, CUT } from "./common";

/** This grid's buses are numbered as they are stored. */
const priced =
  (caption: string, group?: number[]): Step["draw"] =>
  ({ grid, metering }) => {
    const system = systemOf(grid, metering);
    return { ...cutPicture(grid, system, group && shiftAttack(system, group)), caption };
  };

export const costlyNodes: Lesson = {
  id: "costly-nodes",
  title: "When buses cost too",
  summary: "Add up a cut by eye, and see the trick that lets a solver find the cheapest.",
  steps: [
    {
      text: "Meters differ in what they cost to falsify. To fake an angle difference between [buses 0 and 3], shift a group that holds just one of them: a cut. You pay for each line leaving the group, and once for each bus at those lines’ ends.",
      scenario: tableOne,
      select: "none",
      tool: "inspect",
      tab: "lessons",
      plain: true,
      defines: { ...BASICS, ...CUT },
      lab: { source: 0, sink: 3, step: 0 },
      draw: priced("Each tag is what that line’s or bus’s meter costs. Bus 1 has no meter, so it is free."),
    },
    {
      text: "Shift [buses 0 and 1], for example. [Two lines|lines 0–2, 1–2] leave the group, for 1 + 2, and [the meters at their ends|injection 0; injection 2] cost 2 + 4. Add up the other cuts by eye. Which group is the cheapest to shift?",
      ask: { choices: ["Bus 0 alone", "Buses 0 and 2", "Buses 0, 1 and 2"], right: 0 },
      draw: priced("This cut pays the filled tags: 1 + 2 + 2 + 4 = 9.", [0, 1]),
    },
    {
      text: "[Bus 0] alone costs 8. It cuts [two lines|lines 0–1, 0–2], but pays for its own meter only once. Cutting just [line 2–3] looks cheaper, yet brings in the two dearest buses, for 9. Click buses to try other cuts between [source|bus 0] and [sink|bus 3].",
      tab: "algorithm",
      lab: { click: "paint", painted: [0] },
    },
    {
      text: "Fast cut algorithms can charge only for links, not for buses. So in the solver’s graph [each metered bus|buses 0, 2, 3], v, gets two helpers, w and z, on arrows that cost what the bus does. Each of its lines gains dotted detours through them. Press › to watch it work.",
      lab: { click: "source", step: 0 },
    },
    {
      text: "Dotted arrows cannot be cut, so blocking a line’s detours takes one solid arrow at each end. [Both lines|lines 0–1, 0–2] of [bus 0] share that arrow, so the bus is paid for once. The cheapest cut, in red, adds up to 8 again.",
      lab: { step: Infinity },
    },
    {
      text: "Two older shortcuts do without helpers. One treats buses as free. The other charges a bus for each cut line, and so counts [bus 0] twice. Both choose [line 2–3], and miss the cheapest cut. Attacks that are not cuts can be cheaper still.",
      lab: { shortcuts: true },
      draw: priced("The shortcuts’ choice really costs 1 + 4 + 4 = 9.", [0, 1, 2]),
    },
  ],
};
