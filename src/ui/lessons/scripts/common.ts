import { shiftAttack } from "../../../analysis/attack";
import type { Scenario } from "../../../grid/scenario";
import { systemOf } from "../../../grid/system";
import { attackMarks } from "../../../picture/attack-spotlight";
import { thingsNamed } from "../terms";

/** The attack that shifts these buses, as in "buses 6 and 12", by one angle. */
export const shiftOf = ({ grid, metering }: Scenario, buses: string) =>
  shiftAttack(systemOf(grid, metering), thingsNamed(grid, [buses]).buses);

export const shiftMarks = (scenario: Scenario, buses: string) => attackMarks(scenario.grid, shiftOf(scenario, buses));

/** What several lessons need, since each stands on its own. */
export const BASICS = {
  "Bus angle":
    "The phase of the voltage at a bus, a junction of lines. A line’s flow is proportional to the difference across it.",
  "Flow meter": "A dot at the end of a line. It reads the power that enters the line there.",
  "Injection meter": "A ring round a bus. It reads the bus’s generation less its load: the sum of its lines’ flows.",
};

export const ALARM = { Alarm: "It rings when no set of angles explains the readings to within their noise." };

export const INDEX = {
  "Security index": "The fewest meters that must lie together to change a given one without an alarm. Low is weak.",
};

export const CUT = {
  Cut: "An attack that shifts one group of buses by one angle, and falsifies every meter that would notice.",
};
