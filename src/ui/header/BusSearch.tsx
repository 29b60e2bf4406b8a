import { Search } from "lucide-react";
import { useId, useMemo, useRef, useState, type KeyboardEvent } from "react";
import type { Grid } from "../../grid/grid";
import { busesById } from "../../grid/names";
import { useView } from "../../store/view";
import { useGrid } from "../../store/work";
import { useShortcuts } from "../shortcuts";

const MOST_MATCHES = 8;

/** The bus with exactly that number or name first, then those whose number starts with it or whose name contains it. */
function findBuses(grid: Grid, query: string) {
  const text = query.trim().toLowerCase();
  const number = text.replace(/^bus\s*(?=\d)/, "");
  const exact = busesById(grid).get(Number(number));
  const matches = new Set(exact === undefined ? [] : [exact]);
  const named = grid.buses.findIndex(({ name }) => name.toLowerCase() === text);
  if (named >= 0) matches.add(named);
  for (let bus = 0; bus < grid.buses.length && matches.size < MOST_MATCHES; bus++) {
    const { id, name } = grid.buses[bus];
    if (String(id).startsWith(number) || name.toLowerCase().includes(text)) matches.add(bus);
  }
  return [...matches];
}

export function BusSearch() {
  const grid = useGrid();
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const open = query.trim() !== "";
  const matches = useMemo(() => (open ? findBuses(grid, query) : []), [grid, query, open]);
  useShortcuts({ "/": () => input.current!.focus() });

  const search = (text: string) => {
    setQuery(text);
    setActive(0);
  };
  const go = (bus: number) => useView.setState({ wanted: { bus } });
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && matches.length > 0) setActive((active + step + matches.length) % matches.length);
    else if (event.key === "Enter" && active < matches.length) go(matches[active]);
    else if (event.key === "Escape") input.current!.blur();
    else return;
    event.preventDefault();
  };

  return (
    <div className="bus-search">
      <Search aria-hidden />
      <input
        ref={input}
        role="combobox"
        aria-label="Find a bus by number or name"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? `${id}-${active}` : undefined}
        placeholder="Find a bus"
        value={query}
        onChange={({ target }) => search(target.value)}
        onBlur={() => search("")}
        onKeyDown={onKeyDown}
      />
      <ul id={id} role="listbox" aria-label="Matching buses" hidden={matches.length === 0}>
        {matches.map((bus, at) => (
          <li
            key={bus}
            id={`${id}-${at}`}
            role="option"
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => go(bus)}
          >
            Bus {grid.buses[bus].id} <small>{grid.buses[bus].name}</small>
          </li>
        ))}
      </ul>
      {open && matches.length === 0 && <p role="status">No bus has that number or name.</p>}
    </div>
  );
}
