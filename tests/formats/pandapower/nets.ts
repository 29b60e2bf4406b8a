import { readPandapower } from "../../../src/formats/pandapower/pandapower";
import { presentMeters } from "../../../src/grid/meters";
import { placeOf } from "../../../src/grid/numbering";

function frame(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const data = rows.map((row) => columns.map((column) => row[column] ?? null));
  const index = rows.map((row, at) => row.index ?? at);
  return { _class: "DataFrame", _object: JSON.stringify({ columns, index, data }) };
}

/** With 100 kV and 100 MVA, 100 ohms are 1 p.u. */
export const BUS = [0, 1, 2].map((at) => ({ name: `B${at}`, vn_kv: 100 }));
export const line = (from_bus, to_bus, more) => ({ from_bus, to_bus, length_km: 2, x_ohm_per_km: 5, ...more });
export const TAP = { tap_side: "hv", tap_pos: 3, tap_neutral: 1, tap_step_percent: 5 };
export const TRAFO = { hv_bus: 0, lv_bus: 1, sn_mva: 50, vn_hv_kv: 100, vn_lv_kv: 100, vk_percent: 5, vkr_percent: 3 };
export const TRAFO3W = {
  ...{ hv_bus: 0, mv_bus: 1, lv_bus: 2, vn_hv_kv: 100, vn_mv_kv: 100, vn_lv_kv: 100 },
  ...{ sn_hv_mva: 100, sn_mv_mva: 50, sn_lv_mva: 25, vk_hv_percent: 15, vk_mv_percent: 12.5, vk_lv_percent: 10 },
};
export const power = (element_type, element, side) => ({ measurement_type: "p", element_type, element, side });

export const netOf = (tables) => ({
  _class: "pandapowerNet",
  _object: {
    sn_mva: 100,
    ...Object.fromEntries(Object.entries({ bus: BUS, ...tables }).map(([name, rows]) => [name, frame(rows)])),
  },
});
export const read = (tables) => readPandapower(netOf(tables), "nets/small.json");
export const endsOf = ({ lines, buses }) => lines.map(({ from, to }) => `${buses[from].id}-${buses[to].id}`);
export const metersOf = ({ grid, metering }) =>
  presentMeters(metering.state).map((meter) => {
    const { bus, toBus } = placeOf(grid, meter);
    return grid.buses[bus].id + (toBus === undefined ? "" : `>${grid.buses[toBus].id}`);
  });
