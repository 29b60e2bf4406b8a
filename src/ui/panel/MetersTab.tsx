import { useDeferredValue, useMemo, useState } from "react";
import { isSolved, statusOf, type Bounds } from "../../analysis/bounds";
import type { Grid } from "../../grid/grid";
import { PROTECTED } from "../../grid/meters";
import type { System } from "../../grid/system";
import { formatCount, plural } from "../../grid/words";
import { useResults, useSelectedMeter } from "../../store/results";
import { useView } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { useSpotlight } from "../drawing/stage";
import { binFinder, binsFor } from "./bins";
import { Histogram } from "./Histogram";
import { Inspector } from "./Inspector";
import { matcher, ordered, type Order } from "./meter-order";
import { MeterList } from "./MeterList";

export interface Listing {
  query: string;
  order: Order;
  /** The first index of the histogram's chosen bar. */
  bar?: number;
}

export function MetersTab() {
  const grid = useGrid();
  const system = useSystem();
  // The drawing comes first: on a large grid the list follows a frame later.
  const latest = useResults((results) => results.bounds);
  const deferred = useDeferredValue(latest);
  const bounds = latest && deferred?.index.length === system.state.length ? deferred : undefined;
  const [listing, setListing] = useState<Listing>({ query: "", order: "weakest" });
  const change = (more: Partial<Listing>) => setListing({ ...listing, ...more });

  return (
    <div className="meters-tab">
      <section className="weakest" aria-label="Weakest meters">
        <div className="row">
          <input
            type="search"
            aria-label="Filter the meters"
            placeholder="Filter: bus, name, flow, critical…"
            value={listing.query}
            onChange={({ target }) => change({ query: target.value })}
          />
          <select
            aria-label="Sort the meters"
            value={listing.order}
            onChange={({ target }) => change({ order: target.value as Order })}
          >
            <option value="weakest">Weakest first</option>
            <option value="strongest">Strongest first</option>
            <option value="bus">By bus</option>
            <option value="cost">By cost</option>
          </select>
        </div>
        {bounds ? (
          <Weakest grid={grid} system={system} bounds={bounds} listing={listing} onBar={(bar) => change({ bar })} />
        ) : (
          <p className="empty">Solving…</p>
        )}
      </section>
      <Inspector />
    </div>
  );
}

interface Props {
  grid: Grid;
  system: System;
  bounds: Bounds;
  listing: Listing;
  onBar: (bar?: number) => void;
}

function Weakest({ grid, system, bounds, listing: { query, order, bar }, onBar }: Props) {
  const selected = useSelectedMeter();
  const hovered = useView((view) => view.hovered);
  const bins = useMemo(() => binsFor(bounds), [bounds]);
  const found = bins.findIndex((bin) => bin.from === bar);
  const chosen = found < 0 ? undefined : found;
  const [pointed, setPointed] = useState<number>();

  const critical = useResults((results) => results.observability?.critical);
  const tagsOf = useMemo(
    () => (meter: number) => [
      system.state[meter] === PROTECTED ? "protected" : statusOf(bounds, meter),
      ...(critical?.[meter] ? ["critical"] : []),
    ],
    [system.state, bounds, critical],
  );
  const matches = useMemo(() => matcher(grid, query, tagsOf), [grid, query, tagsOf]);
  const cost = order === "cost" ? system.cost : undefined;
  const meters = useMemo(() => {
    const binOf = binFinder(bins, bounds);
    const kept = [];
    for (let meter = 0; meter < bounds.index.length; meter++) {
      if (isSolved(bounds, meter) && (chosen === undefined || binOf(meter) === chosen) && matches(meter))
        kept.push(meter);
    }
    return ordered(Int32Array.from(kept), order, grid, bounds, cost);
  }, [grid, cost, bounds, bins, chosen, order, matches]);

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
    <>
      {bins.length > 0 && (
        <Histogram
          label="Meters by index"
          bounds={bounds}
          bins={bins}
          marked={hovered ?? selected}
          chosen={chosen}
          onChoose={(bin) => onBar(bin === undefined ? undefined : bins[bin].from)}
          onHover={setPointed}
        />
      )}
      {meters.length > 0 ? (
        <MeterList meters={meters} tagsOf={tagsOf} label={`Meters (${formatCount(meters.length)})`} />
      ) : (
        <p className="empty">{bins.length === 0 ? "This grid has no meters." : "No meter matches."}</p>
      )}
    </>
  );
}
