import type { Attack } from "../../analysis/attack";
import { totalCost } from "../../analysis/costs";
import type { Grid } from "../../grid/grid";
import { ABSENT } from "../../grid/meters";
import { flowMeters, numberingOf } from "../../grid/numbering";
import type { System } from "../../grid/system";
import { formatIndex } from "../../grid/words";
import { attackMarks } from "../../picture/attack-spotlight";
import type { Spotlight, Tag } from "../../picture/spotlight";

/**
 * The grid without its indices, and with a cut if there is one. Unless the meters can simply be counted, each line and
 * bus is tagged with its cost, and the tags that the cut pays are filled.
 */
export function cutPicture(grid: Grid, system: System, cut?: Attack): Omit<Spotlight, "caption"> {
  const marks = { ...(cut && attackMarks(grid, cut)), plain: true };
  const isThere = (meter: number) => system.state[meter] !== ABSENT;
  if (system.cost.every((cost, meter) => cost === 1 || !isThere(meter))) return marks;

  const paid = new Set(cut?.meters);
  const price = (meters: number[], place: { bus: number } | { line: number }): Tag[] => {
    if (!meters.some(isThere)) return [];
    const text = formatIndex(totalCost(system, meters.filter(isThere)));
    const isPaid = meters.some((meter) => paid.has(meter));
    return [{ ...place, text, ...(isPaid ? { tone: "attack", key: "cost paid" } : { key: "cost" }) }];
  };
  const tags = [
    ...grid.lines.flatMap((_, line) => price(flowMeters(line), { line })),
    ...grid.buses.flatMap((_, bus) => price([numberingOf(grid).injection(bus)], { bus })),
  ];
  return { ...marks, tags, bare: true };
}
