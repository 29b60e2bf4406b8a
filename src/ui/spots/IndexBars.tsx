import { useMemo, useState } from "react";
import { plural } from "../../grid/words";
import { useListing } from "../../store/listing";
import { useSelectedMeter } from "../../store/results";
import { useView } from "../../store/view";
import { useSpotlight } from "../drawing/stage";
import { binFinder, binsFor, UNKNOWN, type Bin } from "../panel/bins";
import { Histogram } from "../panel/Histogram";
import { termsOf } from "./filter";
import type { Known } from "./rows";

/** The filter that lists a bar's meters. */
function termFor(bins: Bin[], bin: number) {
  const [{ from, name }, next] = [bins[bin], bins.at(bin + 1)?.from ?? Infinity];
  if (from === UNKNOWN) return "bounded";
  if (!name.includes(" to ")) return `index=${from === Infinity ? "inf" : from}`;
  return `index>=${from} index<${next >= UNKNOWN ? "inf" : next}`;
}

/** The histogram over the list. Its bars ring their meters on the map, and filter the list. */
export function IndexBars({ known: { bounds, before } }: { known: Known }) {
  const selected = useSelectedMeter();
  const hovered = useView((view) => view.hovered);
  const query = useListing((listing) => listing.query);
  const bins = useMemo(() => binsFor(...(before ? [before, bounds] : [bounds])), [before, bounds]);
  const [pointed, setPointed] = useState<number>();
  const chosen = bins.findIndex((_, bin) => `${query} `.includes(`${termFor(bins, bin)} `));
  const choose = (bin?: number) => {
    const others = termsOf(query).filter((term) => !/^index\s*[<>=≤≥]|^bounded$/i.test(term));
    useListing.setState({ query: [...others, ...(bin === undefined ? [] : [termFor(bins, bin)])].join(" ") });
  };

  useSpotlight(
    useMemo(() => {
      if (pointed === undefined || pointed >= bins.length) return undefined;
      const binOf = binFinder(bins, bounds);
      const ringed = [...bounds.index.keys()].filter((meter) => binOf(meter) === pointed);
      const caption = `${plural(ringed.length, "meter")} with ${bins[pointed].name}. Click the bar to list only these.`;
      return { caption, rings: [{ meters: ringed, tone: "ink" as const, key: bins[pointed].name }] };
    }, [pointed, bins, bounds]),
  );

  return (
    bins.length > 0 && (
      <Histogram
        label="Meters by index"
        bounds={bounds}
        before={before}
        bins={bins}
        marked={hovered ?? selected}
        chosen={chosen < 0 ? undefined : chosen}
        onChoose={choose}
        onHover={setPointed}
      />
    )
  );
}
