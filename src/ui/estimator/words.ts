import { channelAt, inDegrees, isAngle, meterAt, PER_UNIT, quantityAt } from "../../analysis/estimation/slots";
import type { Way } from "../../analysis/replay/lie";
import type { Grid } from "../../grid/grid";
import { meterName } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { networkOf } from "../../grid/system";

export const WAY_NAMES: Record<Way, string> = { alone: "Lone lie", dc: "DC attack", ac: "AC attack" };

export const NO_AC_STATE =
  "No AC state gives this reading, as a line carries only so much. A smaller lie may still pass.";

const fixed = (value: number, digits: number) => (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");

export const formatPower = (megawatts: number) => fixed(megawatts, 1);

/** Units are left to the heading, but an angle says that it is in degrees. */
export function formatReading(grid: Grid, slot: number, reading: number) {
  const quantity = quantityAt(networkOf(grid), slot);
  if (quantity === "voltage") return fixed(reading / PER_UNIT, 3);
  return quantity === "angle" ? `${formatPower(inDegrees(reading))}°` : formatPower(reading);
}

/** The size of a lie in this slot, with its unit. */
export const formatSize = (grid: Grid, slot: number, size: number) =>
  formatReading(grid, slot, size).replace(".0", "") + (isAngle(networkOf(grid), slot) ? "" : " MW");

/** "flow 4→7", "flow 4→7 of PMU 4", "Q of flow 4→7" or "voltage 4". */
export function readingName(grid: Grid, slot: number) {
  const network = networkOf(grid);
  const [channel, quantity] = [channelAt(network, slot), quantityAt(network, slot)];
  if (quantity === "voltage") return `voltage ${grid.buses[placeOf(grid, channel).bus].id}`;
  const meter = meterAt(network, slot);
  const name = meterName(grid, channel) + (meter === channel ? "" : ` of ${meterName(grid, meter)}`);
  return quantity === "q" ? `Q of ${name}` : name;
}
