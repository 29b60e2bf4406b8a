import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useEffectEvent, useId, useRef, type KeyboardEvent } from "react";
import { meterName } from "../../grid/names";
import { placeOf } from "../../grid/numbering";
import { useSelectedMeter } from "../../store/results";
import { preview } from "../../store/solver";
import { hover, inspect, useView } from "../../store/view";
import { useGrid, useSystem, useWork } from "../../store/work";
import { IndexChip } from "../parts/IndexChip";

const ROW_HEIGHT = 30;
const KEY_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8, Home: -1e9, End: 1e9 };

function pointAt(meter?: number) {
  hover(meter);
  preview(meter);
}

interface Props {
  meters: Int32Array;
  label: string;
  tagsOf: (meter: number) => string[];
}

export function MeterList({ meters, label, tagsOf }: Props) {
  const grid = useGrid();
  const { cost } = useSystem();
  const selected = useSelectedMeter();
  const hovered = useView((view) => view.hovered);
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: meters.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
    useFlushSync: false,
  });
  const position = meters.indexOf(selected ?? -1);
  const showSelected = useEffectEvent(() => position >= 0 && rows.scrollToIndex(position));
  const weakestAt = useWork((work) => work.selection === "weakest") && position;
  useEffect(() => void showSelected(), [selected, weakestAt]);
  useEffect(() => () => pointAt(undefined), []);

  const onKeyDown = (event: KeyboardEvent) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    pointAt(undefined);
    inspect(meters[Math.max(0, Math.min(meters.length - 1, position + KEY_STEPS[event.key]))]);
  };
  const shown = rows.getVirtualItems();

  return (
    <div
      ref={list}
      className="meter-list"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={shown.some(({ index }) => index === position) ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      onPointerLeave={() => pointAt(undefined)}
    >
      <div style={{ height: rows.getTotalSize() }}>
        {shown.map(({ index, start }) => {
          const meter = meters[index];
          const notes = [...tagsOf(meter).filter((tag) => tag !== "exact"), cost[meter] !== 1 && `cost ${cost[meter]}`];
          return (
            <div
              key={meter}
              id={`${id}-${meter}`}
              role="option"
              aria-selected={meter === selected}
              aria-setsize={meters.length}
              aria-posinset={index + 1}
              data-hovered={meter === hovered}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => inspect(meter)}
              onPointerMove={({ pointerType }) => pointerType === "mouse" && meter !== hovered && pointAt(meter)}
            >
              <IndexChip meter={meter} /> <span>{meterName(grid, meter)}</span>{" "}
              <small className="bus-name">{grid.buses[placeOf(grid, meter).bus].name}</small>{" "}
              <small>{notes.filter(Boolean).join(" · ")}</small>
            </div>
          );
        })}
      </div>
    </div>
  );
}
