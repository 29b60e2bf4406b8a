import { sortedCeiling } from "../../../analysis/harm/ceiling";
import { DEFAULT_TOLERANCE, megawatts, reachOf } from "../../../analysis/harm/reach";
import { busLabel, formatMw, lineLabel, reachText } from "../../../formats/spot-text";
import { ieee14 } from "../../../grid/ieee14";
import { presentMeters } from "../../../grid/meters";
import { busesById } from "../../../grid/names";
import type { Scenario } from "../../../grid/scenario";
import { systemOf } from "../../../grid/system";
import { attackMarks } from "../../../picture/attack-spotlight";
import type { Spotlight } from "../../../picture/spotlight";
import type { Lesson } from "../lesson";
import { meterNamed } from "../terms";
import { BASICS, INDEX, shiftMarks, shiftOf } from "./common";

function attackOn(buses: string, scenario: Scenario) {
  const { grid, metering, tolerance = DEFAULT_TOLERANCE } = scenario;
  const system = systemOf(grid, metering);
  const attack = shiftOf(scenario, buses);
  const inMw = (full: number) => `${formatMw(megawatts(full, tolerance))} MW`;
  const reach = reachOf(system.network, attack.angles, (bus) => grid.buses[bus].zeroInjection);
  return { grid, system, tolerance, inMw, marks: attackMarks(grid, attack), ...reach };
}

const cheapest = (scenario: Scenario): Spotlight => ({
  ...shiftMarks(scenario, "bus 8"),
  caption: "The cheapest attack falsifies the ringed meters, as if the voltage angle of bus 8 had shifted.",
});

function tolerances(scenario: Scenario): Spotlight {
  const { grid, system, inMw, marks } = attackOn("bus 8", scenario);
  const note = (id: number, what?: string) => {
    const bus = busesById(grid).get(id)!;
    const power = system.network.power![bus];
    return { bus, text: what ?? `${formatMw(power)} ± ${inMw(power)}` };
  };
  return {
    ...marks,
    plain: true,
    caption: "The loads at buses 3, 4 and 9, and how far each may seem to move before an operator doubts it.",
    notes: [note(8, "idle generator"), note(7, "junction"), note(9), note(4), note(3)],
  };
}

/** An attack at its reach, with the line that it falsifies most and the bus that stops it. */
const atReach = (buses: string) => (scenario: Scenario) => {
  const { grid, system, tolerance, inMw, marks, ...reach } = attackOn(buses, scenario);
  const [{ full, line, limit }, power] = [reach, system.network.power![reach.limit]];
  return {
    ...marks,
    plain: true,
    caption: reachText(grid, reach, tolerance),
    notes: [
      { line, tone: "attack", text: `${lineLabel(grid, line)}\nreach\t${inMw(full)}` },
      { bus: limit, text: `${busLabel(grid, limit)}\npower\t${formatMw(power)} MW\ntolerance\t${inMw(power)}` },
    ],
  } satisfies Spotlight;
};

function ceiling(scenario: Scenario): Spotlight {
  const { grid, system, inMw, full, line } = attackOn("bus 1", scenario);
  const meter = meterNamed(grid, "flow 1→2")!;
  const most = inMw(sortedCeiling(system, line).full);
  return {
    plain: true,
    caption: `With every meter in hand, an attacker can hide ${most} on ${lineLabel(grid, line)}, and keep each bus within its tolerance.`,
    rings: [{ meters: presentMeters(system.state), tone: "attack", key: "in the attacker’s hands" }],
    target: meter,
    notes: [{ meter, tone: "attack", text: `${lineLabel(grid, line)}\nreach\t${inMw(full)}\nceiling\t${most}` }],
  };
}

export const reach: Lesson = {
  id: "reach",
  title: "Cheap, or dangerous?",
  summary: "What an attack costs is one thing. How many megawatts it can hide is another.",
  steps: [
    {
      text: "False readings ring no alarm if they agree with each other. The number on a meter, its index, is how many must lie together to change it. The cheapest attack here takes {flow 7→8} meters, and fakes a flow on [line 7–8].",
      defines: { ...BASICS, ...INDEX, Cost: "How many meters an attack falsifies." },
      scenario: ieee14,
      select: "flow 7→8",
      tab: "lessons",
      tool: "inspect",
      draw: cheapest,
    },
    {
      text: "Operators know roughly what power each bus draws or generates. Say that they doubt any bus that looks more than 20% off: that is their tolerance. How large a false flow can this attack put on [line 7–8] without raising a doubt?",
      defines: {
        Tolerance:
          "How far a bus’s power may seem to move before an operator doubts it, as a share of its load plus its generation.",
      },
      ask: { choices: ["Any amount", "A few MW", "None"], right: 2 },
      draw: tolerances,
    },
    {
      text: "None at all. A false flow must start and end somewhere, and [buses 7 and 8] have no power to hide it in. The largest error that an attack can hide on a line is its reach, and the cheapest attack here reaches 0 MW.",
      defines: {
        Reach: "The largest error that an attack puts on a line’s flow while every bus stays within its tolerance.",
      },
      tab: "meters",
      draw: atReach("bus 8"),
    },
    {
      text: "A dearer attack, on {flow 3→4} meters, fakes flows among [buses 2, 3 and 4], which do have power. It reaches 9.6 MW on [line 3–4] before [bus 4] looks 20% off. So judge a weak spot by its reach as well as its cost.",
      defines: { "Weak spot": "A cheapest attack on some meter, named after the buses whose angles it shifts." },
      select: "flow 3→4",
      draw: atReach("bus 3"),
    },
    {
      text: "Reach is only as good as the tolerance that you assume. If operators notice nothing under 40%, the same {flow 3→4} meters hide twice as much on [line 3–4]: 19.1 MW. The indices do not change.",
      scenario: () => ({ ...ieee14(), tolerance: 40 }),
      draw: atReach("bus 3"),
    },
    {
      text: "A small reach does not mean safe. Back at 20%, the cheapest attack on [line 1–2] reaches 5.7 MW. An attacker with every meter can spread the false power over many buses, and hide 34.6 MW there. That is the line’s ceiling.",
      defines: { Ceiling: "The largest error that an attacker with every unprotected meter can hide on a line." },
      scenario: ieee14,
      select: "flow 1→2",
      draw: ceiling,
    },
  ],
};
