import { TriangleAlert } from "lucide-react";
import { changeOf } from "../../analysis/bounds";
import { loneLie } from "../../analysis/harm/lone-lie";
import { formatLie, formatMw, formatShare, whereText } from "../../formats/spot-text";
import { labelText, meterName } from "../../grid/names";
import { memoised, type System } from "../../grid/system";
import { capitalised } from "../../grid/words";
import { indexText } from "../../picture/index-scale";
import { IndexChip } from "../parts/IndexChip";
import { MOST_PINS } from "./pins";
import { tagsOf, type Known, type Rows } from "./rows";
import type { Column } from "./Table";

/** So small a grid is read without pins. */
const FEW_BUSES = 30;

const loneLies = memoised((system: System) => memoised((redundancy: Float64Array) => loneLie(system, redundancy)));

/** "a lone lie hides 120 MW". */
export function loneLieText(system: System, redundancy: Float64Array, meter: number) {
  const lie = loneLies(system)(redundancy)(meter);
  return lie === Infinity
    ? "a lone lie of any size passes"
    : `a lone lie hides ${formatLie(system.network, meter, lie)}`;
}

/** What stands out about a meter, after its name. A spot's longer name leaves no room to say it `inFull`. */
function notes(known: Known, meter: number, inFull: boolean) {
  const { system, before, bounds, redundancy } = known;
  const tags = tagsOf(known, meter);
  const change = before ? changeOf(before, bounds, meter) : 0;
  const lie = tags.includes("weakly checked") && loneLieText(system, redundancy!, meter);
  return (
    <>
      {change !== 0 && (
        <small className={change > 0 ? "rose" : "fell"}>
          {change > 0 ? "▲" : "▼"} from {indexText(before!, meter)}{" "}
        </small>
      )}
      {lie && (
        <small className="weakly" title={`Weakly checked: ${lie}`}>
          <TriangleAlert role="img" aria-label="weakly checked" />
          {tags.includes("critical")
            ? inFull && "critical"
            : `${formatLie(system.network, meter, loneLies(system)(redundancy!)(meter))} alone`}{" "}
        </small>
      )}
      {inFull && tags[0] !== "exact" && <small>{tags[0]}</small>}
    </>
  );
}

const has = memoised(({ buses, lines }: Known["grid"]) => ({
  kv: buses.some(({ kv }) => kv > 0),
  ratings: lines.some(({ rating }) => rating > 0),
}));

/** A column that the grid has no data for is left out. */
function measures({ grid, system }: Known, { values }: Rows, withRating: boolean): Column[] {
  const column = (key: keyof typeof values, label: string, title: string, format: (value: number) => string) => ({
    key,
    label,
    title,
    width: key === "kv" ? "2.25rem" : "3rem",
    greatestFirst: true,
    cell: (row: number) => (Number.isNaN(values[key](row)) ? "" : format(values[key](row))),
  });
  const hasLoads = system.network.power !== undefined;
  return [
    hasLoads && column("reach", "MW", "reach: the MW that the attack can hide", formatMw),
    hasLoads &&
      withRating &&
      has(grid).ratings &&
      column("rating", "Rating", "reach as a share of the line’s rating", (percent) => formatShare(percent / 100)),
    has(grid).kv && column("kv", "kV", "voltage", String),
  ].filter((one) => one !== false);
}

export const spotColumns = (known: Known, rows: Rows): Column[] => [
  {
    key: "cost",
    label: "Cost",
    title: "cost",
    width: "minmax(2.5rem, auto)",
    cell: (spot) => <IndexChip meter={rows.meter(spot)} />,
  },
  {
    key: "where",
    label: "Where",
    title: "bus number",
    width: "minmax(0, 1fr)",
    cell: (spot, position) => {
      const where = capitalised(whereText(known.grid, known.spots!, spot));
      return (
        <>
          {position < MOST_PINS && known.grid.buses.length > FEW_BUSES && (
            <small className="rank">{position + 1}</small>
          )}{" "}
          <span title={where}>{where}</span> {notes(known, rows.meter(spot), false)}
        </>
      );
    },
  },
  ...measures(known, rows, true),
];

export function meterColumns(known: Known, rows: Rows): Column[] {
  const { grid, system } = known;
  const priced = system.attacker === "meters" && system.cost.some((cost) => cost !== 1);
  const cost = { key: "cost", label: "Cost", title: "the meter’s own cost", width: "2.75rem" };
  return [
    {
      key: "index",
      label: "Index",
      title: "index",
      width: "minmax(2.5rem, auto)",
      cell: (meter) => <IndexChip meter={meter} />,
    },
    {
      key: "where",
      label: "Meter",
      title: "bus number",
      width: "minmax(0, 1fr)",
      cell: (meter) => (
        <>
          <b title={meterName(grid, meter)}>{meterName(grid, meter)}</b>{" "}
          <small className="name">{labelText(system, meter) || grid.buses[rows.bus(meter)].name}</small>{" "}
          {notes(known, meter, true)}
        </>
      ),
    },
    ...(priced ? [{ ...cost, cell: (meter: number) => Number(system.cost[meter].toPrecision(4)) }] : []),
    ...measures(known, rows, false),
  ];
}
