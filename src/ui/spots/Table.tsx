import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useEffect, useEffectEvent, useId, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { formatCount } from "../../grid/words";
import { useListing } from "../../store/listing";
import { mark, toggleMarks, useMarks } from "../../store/marks";
import { useSelectedMeter } from "../../store/results";
import { preview } from "../../store/solver";
import { hover, inspect, useView } from "../../store/view";
import { useWork } from "../../store/work";
import type { Rows } from "./rows";

const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 34 : 26;
const KEY_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8, Home: -1e9, End: 1e9 };

let isPointing = false;

/** A list lets go only of what it pointed at. It comes and goes with the results, while the drawing may have the cursor. */
export function pointAt(meter?: number) {
  if (meter === undefined && !isPointing) return;
  isPointing = meter !== undefined;
  hover(meter);
  preview(meter);
}

export interface Column {
  /** What it sorts by. */
  key: string;
  label: string;
  title: string;
  /** A CSS grid track. */
  width: string;
  /** Whether the first click sorts from the greatest down. */
  greatestFirst?: boolean;
  cell: (row: number, position: number) => ReactNode;
}

/** A virtual list with sortable columns. A click chooses a row, and its box, Ctrl or Shift marks it. */
export function Table({ name, rows, columns }: { name: string; rows: Rows; columns: Column[] }) {
  const { shown } = rows;
  const selected = rows.rowOf(useSelectedMeter() ?? -1);
  const hovered = rows.rowOf(useView((view) => view.hovered) ?? -1);
  const marked = useMarks((marks) => marks.marked);
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const lastMarked = useRef<number>(undefined);
  const virtual = useVirtualizer({
    count: shown.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    useFlushSync: false,
  });
  const position = shown.indexOf(selected);
  const showSelected = useEffectEvent(() => position >= 0 && virtual.scrollToIndex(position));
  const selection = useWork((work) => work.selection);
  const weakestRow = selection === "weakest" && selected;
  useEffect(() => void showSelected(), [selection, weakestRow]);
  const toTop = useEffectEvent(() => list.current!.scrollTo(0, 0));
  useEffect(() => useListing.subscribe(toTop), []);
  useEffect(() => () => pointAt(undefined), []);

  const metersIn = (from: number, to = from) =>
    [...shown.subarray(Math.min(from, to), Math.max(from, to) + 1)].flatMap(rows.meters);
  const isMarked = (row: number) => marked.size > 0 && rows.meters(row).every((meter) => marked.has(meter));
  const onClick = ({ shiftKey, ctrlKey, metaKey, target }: MouseEvent, at: number) => {
    if (shiftKey) mark([...marked, ...metersIn(lastMarked.current ?? Math.max(position, 0), at)]);
    else if (ctrlKey || metaKey || (target as Element).matches(".box")) toggleMarks(metersIn(at));
    else inspect(rows.meter(shown[at]));
    lastMarked.current = at;
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const next = Math.max(0, Math.min(shown.length - 1, position + (KEY_STEPS[event.key] ?? 0)));
    if (event.key === " ") toggleMarks(metersIn(next));
    else if (event.key in KEY_STEPS) {
      if (event.shiftKey) mark([...marked, ...metersIn(Math.max(position, 0), next)]);
      pointAt(undefined);
      inspect(rows.meter(shown[next]));
    } else return;
    event.preventDefault();
  };
  const items = virtual.getVirtualItems();

  return (
    <div className="table" style={{ "--columns": columns.map(({ width }) => width).join(" ") } as object}>
      <div className="table-head">
        <input
          type="checkbox"
          aria-label={`Mark all ${formatCount(shown.length)} listed`}
          title="Mark all that are listed, to change them together"
          checked={marked.size > 0 && shown.every(isMarked)}
          onChange={() => toggleMarks(metersIn(0, shown.length))}
        />
        {columns.map((column) => (
          <Heading key={column.key} column={column} />
        ))}
      </div>
      <div
        ref={list}
        className="table-rows"
        role="listbox"
        tabIndex={0}
        aria-label={`${name} (${formatCount(shown.length)})`}
        aria-activedescendant={items.some(({ index }) => index === position) ? `${id}-${selected}` : undefined}
        onKeyDown={onKeyDown}
        onPointerLeave={() => pointAt(undefined)}
      >
        <div style={{ height: virtual.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = shown[index];
            return (
              <div
                key={row}
                id={`${id}-${row}`}
                role="option"
                aria-selected={row === selected}
                aria-checked={isMarked(row)}
                aria-setsize={shown.length}
                aria-posinset={index + 1}
                data-hovered={row === hovered}
                style={{ top: start, height: ROW_HEIGHT }}
                onClick={(event) => onClick(event, index)}
                onPointerMove={({ pointerType }) =>
                  pointerType === "mouse" && row !== hovered && pointAt(rows.meter(row))
                }
              >
                <span className="box" />
                {columns.map(({ key, cell }) => (
                  <span key={key} data-column={key}>
                    {cell(row, index)}{" "}
                  </span>
                ))}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}

/** A click sorts, a second turns the order round, and a third goes back to the usual one. */
function Heading({ column: { key: by, label, title, greatestFirst = false } }: { column: Column }) {
  const sort = useListing(({ sort }) => (sort?.by === by ? sort : undefined));
  const next = !sort ? { by, descending: greatestFirst } : { by, descending: !sort.descending };
  const Arrow = sort?.descending ? ArrowDown : ArrowUp;
  return (
    <button
      data-column={by}
      aria-label={`Sort by ${title}`}
      aria-pressed={sort !== undefined}
      title={`Sort by ${title}`}
      onClick={() => useListing.setState({ sort: sort && next.descending === greatestFirst ? undefined : next })}
    >
      {sort && <Arrow aria-hidden />}
      {label}
    </button>
  );
}
