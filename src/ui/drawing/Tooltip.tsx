import { changeOf, isSolved, statusOf } from "../../analysis/bounds";
import { isWeaklyChecked } from "../../analysis/harm/lone-lie";
import type { Bus, Grid } from "../../grid/grid";
import { ABSENT, PROTECTED } from "../../grid/meters";
import { labelText, meterName } from "../../grid/names";
import { numberingOf, placeOf } from "../../grid/numbering";
import { topologyOf } from "../../grid/topology";
import { heldBuses } from "../../picture/phasor-marks";
import { siteLabel } from "../../picture/site-outlines";
import { useResults } from "../../store/results";
import { useIndicesHidden } from "../../store/view";
import { useGrid, useSystem } from "../../store/work";
import { indexText } from "../../picture/index-scale";
import type { Point } from "../../picture/frame";
import { useBaseline } from "../../store/baseline";
import { loneLieText } from "../spots/columns";
import { useCover } from "./cover";

/** Also speaks the keyboard cursor's place to a screen reader. */
export function Tooltip({ point, meter, stays }: { point?: Point; meter?: number; stays?: boolean }) {
  // Labels make way only for one that stays, or they would jump about under a moving pointer.
  const cover = useCover();
  return (
    <div aria-live="polite">
      {point && meter !== undefined && (
        <div
          ref={stays ? cover : undefined}
          className="tooltip"
          data-below={point[1] < 110}
          style={{ "--x": `${point[0]}px`, top: point[1] } as object}
        >
          <Facts meter={meter} />
        </div>
      )}
    </div>
  );
}

const formatKv = (kv: number) => Number(kv.toPrecision(4));

/** A transformer has two voltages, and a tie line two areas. */
function aboutLine({ buses, lines }: Grid, line: number) {
  const { from, to, name, x } = lines[line];
  const atEnds = (read: (bus: Bus) => string | number) =>
    [...new Set([buses[from], buses[to]].map(read))].filter(Boolean).join("/");
  const [kv, area] = [atEnds(({ kv }) => formatKv(kv)), atEnds(({ area }) => area)];
  return [name, kv && `${kv} kV`, area && `area ${area}`, `x = ${Number(x.toPrecision(4))} p.u.`];
}

function Facts({ meter }: { meter: number }) {
  const grid = useGrid();
  const system = useSystem();
  const { state, cost, sites, attacker, network } = system;
  const bounds = useResults((results) => results.bounds);
  const redundancy = useResults((results) => results.redundancy);
  const before = useBaseline(({ baseline }) => baseline?.bounds);
  const hidden = useIndicesHidden();
  const change = !hidden && before && bounds && changeOf(before, bounds, meter);
  const { kind, bus, line } = placeOf(grid, meter);
  const site = attacker === "sites" && siteLabel(sites.name[sites.of[bus]]);
  const price = site ? `${site} costs ${sites.cost[sites.of[bus]]}` : `cost ${cost[meter]}`;
  const isHeld =
    kind === "injection" &&
    heldBuses({ numbering: numberingOf(grid), lines: topologyOf(network).lines }, state).includes(bus);
  const { name, kv, area, load, generation, generator } = grid.buses[bus];
  const megawatts = (power: number) => `${Number(power.toPrecision(4))} MW`;
  const about =
    line === undefined
      ? [
          name,
          kv > 0 && `${formatKv(kv)} kV`,
          area && `area ${area}`,
          generator && `generates ${megawatts(generation)}`,
          load !== 0 && `load ${megawatts(load)}`,
          isHeld && "held by a protected PMU",
        ]
      : aboutLine(grid, line);

  const verdict = () => {
    if (grid.buses[bus].star) return "star point, where no meter can sit";
    if (state[meter] === ABSENT) return kind === "pmu" ? "no PMU" : "no meter";
    if (state[meter] === PROTECTED) return "protected";
    if (hidden) return price;
    if (!isSolved(bounds, meter)) return "solving…";
    const status = statusOf(bounds, meter);
    if (status === "unattackable") return status;
    return `index ${indexText(bounds, meter)}${status === "bounded" ? ", not proven" : ""} · ${price}`;
  };
  return (
    <>
      <strong>{meterName(grid, meter)}</strong> <span>{verdict()}</span>{" "}
      {Boolean(change) && (
        <span>
          {change === 1 ? "up" : "down"} from {indexText(before!, meter)}{" "}
        </span>
      )}
      {!hidden && redundancy && isWeaklyChecked(state, redundancy, meter) && (
        <span className="doubt">weakly checked: {loneLieText(system, redundancy, meter)} </span>
      )}
      <small>{[labelText(system, meter), ...about].filter(Boolean).join(" · ")}</small>
    </>
  );
}
