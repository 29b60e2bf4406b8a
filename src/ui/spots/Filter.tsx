import { ListFilter } from "lucide-react";
import { useMemo } from "react";
import type { Grid } from "../../grid/grid";
import { hasPhasors } from "../../grid/system";
import { useBaseline } from "../../store/baseline";
import { useListing } from "../../store/listing";
import { useResults } from "../../store/results";
import { useGrid, useSystem } from "../../store/work";
import { Menu } from "../parts/Menu";
import { termsOf } from "./filter";

const MOST_OFFERED = 10;

function placesIn({ buses }: Grid) {
  const voltages = [...new Set(buses.map(({ kv }) => kv))].filter(Boolean).sort((a, b) => b - a);
  const areas = [...new Set(buses.map(({ area }) => area))].filter(Boolean).sort((a, b) => +a - +b);
  return {
    Voltage: voltages.slice(0, MOST_OFFERED).map((kv) => `${kv} kV`),
    Area: areas
      .slice(0, areas.length > 1 ? MOST_OFFERED : 0)
      .map((area) => (/[\s,]/.test(area) ? `area "${area}"` : `area ${area}`)),
  };
}

/** The filter's field, and a menu that types its terms, so that they need no manual. */
export function Filter() {
  const grid = useGrid();
  const query = useListing((listing) => listing.query);
  const weakest = useResults(({ summary }) => (summary && summary.index < 1e9 ? Math.floor(summary.index) : 2));
  const compared = useBaseline(({ baseline }) => baseline !== undefined);
  const offers = {
    ...useMemo(() => placesIn(grid), [grid]),
    At: ["generator", "load", "flow", "injection", ...(hasPhasors(useSystem()) ? ["pmu", "angle"] : [])],
    Figures: [`index<${weakest + 1}`, "reach>5", "rating>10%"],
    State: ["weakly", "critical", "bounded", "protected", ...(compared ? ["rose", "fell"] : [])],
  };
  const terms: string[] = termsOf(query);
  const toggle = (term: string) =>
    useListing.setState({
      query: (terms.includes(term) ? terms.filter((one) => one !== term) : [...terms, term]).join(" "),
    });

  return (
    <>
      <input
        type="search"
        aria-label="Filter the list"
        placeholder={`${offers.Voltage[0] ?? "generator"}, reach>5…`}
        value={query}
        onChange={({ target }) => useListing.setState({ query: target.value })}
      />
      <Menu label="Filters" Icon={ListFilter} compact>
        <dl className="offers">
          {Object.entries(offers)
            .filter(([, some]) => some.length > 0)
            .map(([kind, some]) => (
              <div key={kind}>
                <dt>{kind}</dt>
                <dd>
                  {some.map((term) => (
                    <button
                      key={term}
                      className="button"
                      aria-pressed={terms.includes(term)}
                      onClick={() => toggle(term)}
                    >
                      {term === "weakly" ? "weakly checked" : term}
                    </button>
                  ))}
                </dd>
              </div>
            ))}
        </dl>
        <small>
          Filters combine. Change their numbers in the field, or type a bus’s number, “site 4” or part of a name.
        </small>
      </Menu>
    </>
  );
}
