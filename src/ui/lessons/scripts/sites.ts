import { ieee14 } from "../../../grid/ieee14";
import { PRESENT, PROTECTED, withMeters, type MeterState } from "../../../grid/meters";
import type { Scenario } from "../../../grid/scenario";
import type { Spotlight } from "../../../picture/spotlight";
import type { Lesson } from "../lesson";
import { meterNamed, thingsNamed } from "../terms";

/** IEEE 14 against the site attacker, with PMUs at these buses. */
const bySite =
  (buses: number[] = [], state: MeterState = PRESENT) =>
  (): Scenario => {
    const scenario = ieee14();
    const pmus = buses.map((bus) => meterNamed(scenario.grid, `PMU ${bus}`)!);
    return { ...scenario, attacker: "sites", metering: withMeters(scenario.metering, pmus, { state }) };
  };

const readByPmus = ({ grid }: Scenario): Spotlight => ({
  plain: true,
  caption: "Each of these PMUs gives five readings: one angle, and the flows on four lines.",
  lines: [
    {
      lines: thingsNamed(grid, ["lines 5–6, 6–11, 6–12, 6–13, 4–9, 7–9, 9–10 and 9–14"]).lines,
      tone: "good",
      key: "read by a PMU",
    },
  ],
});

export const sites: Lesson = {
  id: "sites",
  title: "Substations and PMUs",
  summary: "An attacker who breaks into whole substations, and what a better meter is worth.",
  steps: [
    {
      text: "A lie rings no alarm if every meter that would contradict it lies too. The number on a meter, its index, counts them: for [flow 9→7] it takes the {flow 9→7} ringed ones. But are those really so many separate break-ins?",
      defines: {
        "Flow 9→7": "The meter at bus 9 that reads the power leaving for bus 7.",
        "Security index":
          "The least that an attacker must pay, in meters or in sites, to change a meter without an alarm.",
        Shift: "The false change of some buses’ voltage angles with which an attack’s readings all agree.",
      },
      scenario: ieee14,
      select: "flow 9→7",
      tab: "lessons",
      tool: "inspect",
    },
    {
      text: "Transformers join [buses 4, 7 and 9] in one substation, or site, and whoever breaks into a site can falsify all its meters. Now each index counts sites, and that of [flow 9→7] falls to {flow 9→7}: all the ringed meters are behind one fence.",
      defines: {
        Site: "A substation: buses that transformers or switches join, or one bus by itself. Each has an outline.",
      },
      scenario: bySite(),
    },
    {
      text: "We add [two phasor measurement units|PMU 6; PMU 9], or PMUs. Each reads its bus’s voltage angle against a satellite clock, and the flow on every line there. How many sites does it now take to change [flow 9→7] unseen?",
      defines: {
        PMU: "A phasor measurement unit. It reads one bus’s voltage angle, and the flow on each of its lines.",
      },
      ask: { choices: ["Still one", "Two", "It cannot be done"], right: 0 },
      scenario: bySite([6, 9]),
      draw: readByPmus,
    },
    {
      text: "Still {flow 9→7}. [PMU 9] belongs to the site, so it comes free with the break-in, and lies along with the rest. Even to an attacker who pays by the meter, it is just one more thing to falsify: 8 instead of 7.",
    },
    {
      text: "Now protect [both PMUs|PMU 6; PMU 9], so that not even an intruder can falsify them. Each holds its own bus’s angle and, through the flows, its neighbours’. That puts [flow 9→7] beyond attack (∞). But [bus 3] is next to neither, and stays open.",
      defines: {
        Protected: "Assumed to read true, even in a site that has been broken into.",
        "∞": "The index of a meter that no attack can change without an alarm.",
      },
      scenario: bySite([6, 9], PROTECTED),
      select: "flow 3→4",
    },
    {
      text: "With [four protected PMUs|PMU 2; PMU 6; PMU 7; PMU 9], every bus has one or is next to one. All angles are held, so any lie contradicts a trusted reading. This lasts only while the PMUs, their links and their clock really cannot be fooled.",
      scenario: bySite([2, 6, 7, 9], PROTECTED),
      select: "none",
    },
  ],
};
