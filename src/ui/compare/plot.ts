import { scaleLinear } from "d3";
import { formatIndex } from "../../grid/words";
import type { Palette } from "../../picture/palette";
import type { Mark, Scene } from "../../picture/scene";

export const [PLOT_WIDTH, PLOT_HEIGHT] = [560, 132];
const [LEFT, RIGHT, TOP, BOTTOM] = [34, 10, 26, 20];

/**
 * Figures 6 to 9 of the paper: a cross for each meter's exact index. With `estimates`, only where they are higher,
 * with a stem up to a circle. Infinity is drawn along the top.
 */
export function plot(
  title: string,
  exact: number[],
  estimates: number[] | undefined,
  highest: number,
  palette: Palette,
): Scene {
  const x = scaleLinear([0, exact.length + 1], [LEFT, PLOT_WIDTH - RIGHT]);
  const finite = scaleLinear([0, highest || 1], [PLOT_HEIGHT - BOTTOM, TOP + 12]).nice(3);
  const y = (value: number) => (value === Infinity ? TOP : finite(value));
  const [crosses, stems, circles]: number[][] = [[], [], []];
  const drawn = new Set<string>();
  exact.forEach((index, at) => {
    if (estimates && estimates[at] <= index) return;
    const [across, low, high] = [x(at + 1), y(index), y(estimates?.[at] ?? index)];
    const key = `${Math.round(across)} ${Math.round(low)} ${Math.round(high)}`;
    if (drawn.has(key)) return;
    drawn.add(key);
    crosses.push(across - 2.5, low - 2.5, across + 2.5, low + 2.5, across - 2.5, low + 2.5, across + 2.5, low - 2.5);
    if (!estimates) return;
    stems.push(across, low, across, high);
    circles.push(across, high);
  });

  const levels = [...finite.ticks(3), ...((estimates ?? exact).includes(Infinity) ? [Infinity] : [])];
  const tick = (text: string, x: number, y: number): Mark => ({
    kind: "label",
    text,
    x,
    y,
    size: 10,
    weight: 450,
    fill: palette.muted,
  });
  return [
    { kind: "label", text: title, x: 0, y: 9, size: 12, align: "start", fill: palette.ink },
    {
      kind: "segments",
      points: levels.flatMap((level) => [LEFT, y(level), PLOT_WIDTH - RIGHT, y(level)]),
      stroke: palette.faint,
      width: 0.5,
    },
    ...levels.map((level) => tick(formatIndex(level), LEFT / 2, y(level))),
    ...x
      .ticks(6)
      .filter((at) => at > 0 && at <= exact.length && at % 1 === 0)
      .map((at) => tick(String(at), x(at), PLOT_HEIGHT - 9)),
    tick("meter", LEFT / 2, PLOT_HEIGHT - 9),
    { kind: "segments", points: stems, stroke: palette.danger, width: 1.2 },
    { kind: "discs", points: circles, radius: 2.6, fill: palette.paper, stroke: palette.danger, width: 1.2 },
    { kind: "segments", points: crosses, stroke: palette.attack, width: 1.2 },
  ];
}
