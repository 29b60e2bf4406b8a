import { interpolateLab, lab, piecewise, quantize } from "d3";

export type Theme = "light" | "dark";

/** The colours that a spotlight may name. */
export type Tone = "attack" | "good" | "danger" | "caution" | "ink";

export interface Palette extends Record<Tone, string> {
  paper: string;
  muted: string;
  line: string;
  faint: string;
  /** For weakly checked meters, and for those that the user has marked. */
  doubt: string;
  mark: string;
  /** For the outlines of sites, and their names. */
  site: string;
  /** From the weakest index to the strongest. Lightness changes steadily along it, so it reads without hue. */
  shades: string[];
  /** For angle levels and observable islands. */
  levels: string[];
}

export const SHADE_COUNT = 9;
const shades = (...stops: string[]) => quantize<string>(piecewise(interpolateLab, stops), SHADE_COUNT);

/** The page's style sheets take these as variables. */
export const PALETTES: Record<Theme, Palette> = {
  light: {
    paper: "#fbfaf7",
    ink: "#1c2130",
    muted: "#5b6275",
    line: "#666e82",
    faint: "#a2a8b6",
    doubt: "#8a2bc2",
    mark: "#00a5b8",
    site: "#7a6440",
    attack: "#2149d8",
    good: "#08735a",
    danger: "#b5123f",
    caution: "#9a5b00",
    shades: shades("#a80d3c", "#e2482a", "#f3a43e", "#cfcab9"),
    levels: ["#2149d8", "#009e8e", "#9333c9", "#2f9be0", "#6a8f00", "#d6489b"],
  },
  dark: {
    paper: "#0f131d",
    ink: "#e9ecf4",
    muted: "#9da5ba",
    line: "#8a94ad",
    faint: "#616b85",
    doubt: "#d29bff",
    mark: "#3fe0f0",
    site: "#bfae8c",
    attack: "#62b6ff",
    good: "#4fd8ab",
    danger: "#ff7b93",
    caution: "#ffc55c",
    shades: shades("#ffe45c", "#ff9540", "#dd5672", "#666d94"),
    levels: ["#62b6ff", "#35d6bf", "#c58bff", "#a9dcff", "#b4d94e", "#ff8fd0"],
  },
};

/** For figures and reports, whatever the theme. */
export const PRINT: Palette = { ...PALETTES.light, paper: "#ffffff" };

const readable = new Map<string, string>();

/** Black or white, whichever reads better on a colour. */
export function inkOn(colour: string) {
  if (!readable.has(colour)) readable.set(colour, lab(colour).l > 50 ? "#000000" : "#ffffff");
  return readable.get(colour)!;
}
