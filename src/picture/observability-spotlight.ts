import type { Observability } from "../analysis/observability";
import { groupBy, members } from "../grid/topology";
import { plural } from "../grid/words";
import type { Spotlight } from "./spotlight";

const COLOURS = 6;

export function observabilitySpotlight(observability: Observability): Spotlight {
  const { missing, unobservableLines, islandOf, islandCount, critical } = observability;
  const meters = [...critical.keys()].filter((meter) => critical[meter]);
  const rings = meters.length > 0 ? [{ meters, tone: "danger" as const, key: "critical meter" }] : [];
  if (missing === 0) {
    const but = `but ${plural(meters.length, "meter is", "meters are")} critical: lose one, and part of the grid goes dark`;
    return {
      rings,
      caption: `The meters determine every flow, ${meters.length > 0 ? but : "and still would with any one of them lost"}.`,
    };
  }

  const busesOf = groupBy(islandOf, islandCount);
  const islands = Array.from({ length: islandCount }, (_, island) => [...members(busesOf, island)])
    .filter((buses) => buses.length > 1)
    .sort((a, b) => b.length - a.length);
  return {
    caption:
      `The meters leave the flows on ${plural(unobservableLines.length, "line")} undetermined, and see the grid as ` +
      `${plural(islandCount, "separate island")}. It takes ${plural(missing, "more meter")} to join them.`,
    regions: islands.map((buses, at) => ({
      buses,
      level: at % COLOURS,
      key: at === 0 ? "observable island" : undefined,
    })),
    lines: [{ lines: unobservableLines, tone: "caution", dashed: true, key: "unobservable line" }],
    rings,
  };
}
