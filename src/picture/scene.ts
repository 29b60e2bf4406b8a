/** A picture in screen pixels, as plain data. The canvas and the exports are painted from the same one. */
export type Scene = Mark[];

export interface Ink {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Label {
  text: string;
  /** The middle of the text, or the end that `align` names. */
  x: number;
  y: number;
  size: number;
  fill: string;
  weight?: number;
  align?: "start" | "end";
  /** An outline in this colour keeps the text clear of lines behind it. */
  halo?: string;
}

export type Mark =
  /** `points` holds x₁, y₁, x₂, y₂ for each. Where they overlap, translucent segments do not darken. */
  | ({ kind: "segments"; points: number[] } & Ink)
  /** `points` holds x, y for each. */
  | ({ kind: "discs"; points: number[]; radius: number } & Ink)
  /** `points` holds x₁, y₁, x₂, y₂ and a radius for each. They are filled as one shape. */
  | ({ kind: "capsules"; points: number[] } & Ink)
  /** SVG path data. */
  | ({ kind: "path"; d: string } & Ink)
  | ({ kind: "label" } & Label);

/** Without Inter, as in an exported figure, the system's own font may be too wide for the labels' boxes. */
export const FONT = '"Inter Variable", Inter, Helvetica, Arial, system-ui, sans-serif';
export const LABEL_WEIGHT = 600;
/** Digits are about this far above the baseline at their middle, in ems. */
export const BASELINE = 0.36;

export const box = (x: number, y: number, width: number, height: number, radius = 0) => {
  const corner = (dx: number, dy: number) => (radius ? `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}` : "");
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  return `M${x + radius} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
};

/** A padlock that fits a disc of this radius. */
export function lock(x: number, y: number, radius: number, colour: string): Mark[] {
  const u = radius / 10;
  const shackle = `M${x - 2.7 * u} ${y}v${-2.8 * u}a${2.7 * u} ${2.7 * u} 0 0 1 ${5.4 * u} 0v${2.8 * u}`;
  return [
    { kind: "path", d: shackle, stroke: colour, width: 1.6 * u },
    { kind: "path", d: box(x - 4.7 * u, y - 1.4 * u, 9.4 * u, 7 * u, 1.4 * u), fill: colour },
  ];
}
