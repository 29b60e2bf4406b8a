import { useMemo } from "react";
import { busOfMeter } from "../../grid/readings";
import { plural } from "../../grid/words";
import { mergeSites, splitOff } from "../../store/site-edits";
import { useSystem } from "../../store/work";

/** Regroups the buses where the marked meters sit. */
export function MarkedSites({ marked }: { marked: ReadonlySet<number> }) {
  const { network, sites } = useSystem();
  const buses = useMemo(() => [...new Set([...marked].map((meter) => busOfMeter(network, meter)))], [marked, network]);
  const touched = new Set(buses.map((bus) => sites.of[bus]));
  const areWhole = sites.of.filter((site) => touched.has(site)).length === buses.length;
  return (
    <div className="row">
      {touched.size > 1 && (
        <button className="button" onClick={() => mergeSites([...touched])}>
          Merge their {plural(touched.size, "site")}
        </button>
      )}
      {!areWhole && (
        <button className="button" onClick={() => splitOff(buses)}>
          Split off their {plural(buses.length, "bus")} as a site
        </button>
      )}
    </div>
  );
}
