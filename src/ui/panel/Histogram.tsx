import { useMemo } from "react";
import type { Bounds } from "../../analysis/bounds";
import { formatCount, plural } from "../../grid/words";
import { useIndexScale } from "../../store/scale";
import { usePalette } from "../drawing/content";
import { scaleOf } from "../../picture/index-scale";
import { binFinder, UNKNOWN, type Bin } from "./bins";

interface Props {
  label: string;
  bounds: Bounds;
  bins: Bin[];
  /** Earlier results, drawn in outline. */
  before?: Bounds;
  /** The results whose colours to use, if not these. */
  colours?: Bounds;
  /** A meter whose bar to point out. */
  marked?: number;
  chosen?: number;
  onChoose?: (bin?: number) => void;
  onHover?: (bin?: number) => void;
}

/** Meters by the cost of their cheapest known attack. The unproven share of a bar is hatched. */
export function Histogram({ label, bounds, before, bins, colours = bounds, marked, chosen, onChoose, onHover }: Props) {
  const palette = usePalette();
  const scale = useIndexScale();
  const { counts, binOf } = useMemo(() => {
    const binOf = binFinder(bins, bounds);
    const counts = bins.map(() => ({ all: 0, unproven: 0 }));
    bounds.index.forEach((index, meter) => {
      if (Number.isNaN(index)) return;
      const count = counts[binOf(meter)];
      count.all++;
      if (bounds.lower[meter] < index) count.unproven++;
    });
    return { counts, binOf };
  }, [bounds, bins]);
  const former = useMemo(() => {
    if (!before) return undefined;
    const [binOf, counts] = [binFinder(bins, before), bins.map(() => 0)];
    before.index.forEach((index, meter) => Number.isNaN(index) || counts[binOf(meter)]++);
    return counts;
  }, [before, bins]);
  const tallest = Math.max(...counts.map((count) => count.all), ...(former ?? []));
  const Bar = onChoose ? "button" : "div";

  return (
    <div className="histogram" role="group" aria-label={label} onPointerLeave={() => onHover?.(undefined)}>
      {bins.map(({ from, label, name }, bin) => {
        const { all, unproven } = counts[bin];
        const colour =
          from === Infinity
            ? palette.good
            : from === UNKNOWN
              ? palette.line
              : palette.shades[(scale ?? scaleOf(colours)).shadeOf(from)];
        const title = `${plural(all, "meter")} with ${name}${unproven > 0 ? `, ${formatCount(unproven)} not proven` : ""}${former ? `; ${formatCount(former[bin])} before` : ""}`;
        const control = onChoose
          ? { "aria-pressed": chosen === bin, onClick: () => onChoose(chosen === bin ? undefined : bin) }
          : { role: "img" };
        return (
          <Bar
            key={from}
            aria-label={title}
            title={title}
            data-marked={marked !== undefined && binOf(marked) === bin}
            data-dimmed={chosen !== undefined && chosen !== bin}
            onPointerEnter={({ pointerType }) => pointerType === "mouse" && onHover?.(bin)}
            {...control}
          >
            <span className="count">
              {all === 0 ? "" : all < 1000 ? all : `${Number((all / 1000).toFixed(all < 10_000 ? 1 : 0))}k`}
            </span>
            <span className="bar" style={{ "--share": all / tallest, background: colour } as object} hidden={all === 0}>
              <span style={{ height: `${(100 * unproven) / (all || 1)}%` }} />
            </span>
            {former && former[bin] > 0 && former[bin] !== all && (
              <span className="ghost" style={{ "--share": former[bin] / tallest } as object} />
            )}
            <span className="tick">{label}</span>
          </Bar>
        );
      })}
    </div>
  );
}
