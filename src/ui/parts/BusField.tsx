import { busesById } from "../../grid/names";
import { useGrid } from "../../store/work";
import { NumberField } from "./NumberField";

/** Takes a bus by its number, and gives its position. */
export function BusField({ label, bus, onChange }: { label: string; bus: number; onChange: (bus: number) => void }) {
  const grid = useGrid();
  const rule = { accepts: (id: number) => busesById(grid).has(id), expected: "the number of one of the grid’s buses" };
  return (
    <NumberField
      label={label}
      value={grid.buses[bus].id}
      rule={rule}
      onChange={(id) => onChange(busesById(grid).get(id)!)}
    />
  );
}
