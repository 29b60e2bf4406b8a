import { create } from "zustand";
import { isSameGrid } from "../grid/rename";
import type { Box } from "../picture/figure";
import type { Theme } from "../picture/palette";
import { select, useWork } from "./work";

export type Tool = "toggle" | "inspect" | "protect" | "pmu" | "draw" | "mark";
export type Tab = "meters" | "estimator" | "protect" | "algorithm" | "compare" | "lessons";

/** How the work is being looked at. None of this is undone, and a link carries only the tab. */
export interface View {
  tool: Tool;
  tab: Tab;
  theme: Theme;
  presenting: boolean;
  lesson?: { id: string; step: number; asking?: boolean; plain?: boolean };
  /** The meter, or place for one, under the pointer or the keyboard's cursor. */
  hovered?: number;
  /** The camera that a link asks for, until the user does something. Without a box, the grid is fitted. */
  linked?: { box?: Box };
  /** A request to the drawing. Each is a new object. */
  wanted?: { bus: number } | { buses: number[] } | { attackOn: number };
}

const THEME_KEY = "blindspot.theme.v1";

function storedTheme(): Theme {
  try {
    const theme = localStorage.getItem(THEME_KEY);
    if (theme === "light" || theme === "dark") return theme;
  } catch {
    // Storage is blocked, so follow the system.
  }
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export const useView = create<View>(() => ({ tool: "toggle", tab: "meters", theme: storedTheme(), presenting: false }));

/** Whether a lesson is waiting for a prediction, which nothing on screen may give away. */
export const useAsking = () => useView((view) => view.lesson?.asking === true);

/** Whether a lesson has no use for indices yet, or is asking. */
export const useIndicesHidden = () => useView(({ lesson }) => Boolean(lesson?.asking || lesson?.plain));

export function setTheme(theme: Theme) {
  useView.setState({ theme });
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // The choice then lasts until the page is closed.
  }
}

export const hover = (hovered?: number) => useView.setState({ hovered });

/** A panel that opens with a link leaves the camera where the link put it. */
export const reveal = (buses: number[]) => useView.setState(({ linked }) => (linked ? {} : { wanted: { buses } }));

/** Selects a meter and brings its attack into view. */
export function inspect(meter: number) {
  select(meter);
  useView.setState({ wanted: { attackOn: meter } });
}

// Meters are numbered afresh in another grid.
useWork.subscribe(({ scenario }, before) => {
  if (!isSameGrid(scenario.grid, before.scenario.grid))
    useView.setState({ hovered: undefined, wanted: undefined, linked: undefined });
});
