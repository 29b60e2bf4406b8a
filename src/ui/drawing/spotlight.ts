import { useEffect } from "react";
import { create } from "zustand";
import type { Frame } from "./frame";
import type { Tone } from "./palette";

/** What the drawing picks out above the grid, and what that means. Anything with a `key` is in the legend. */
export interface Spotlight {
  /** One plain sentence. */
  caption: string;
  /** Shaded groups of buses. `level` chooses the colour. */
  regions?: { buses: number[]; level: number; opacity?: number; key?: string }[];
  lines?: { lines: number[]; tone: Tone; dashed?: boolean; key?: string }[];
  rings?: { meters: number[]; tone: Tone; locks?: boolean; key?: string }[];
  /** The meter that it is all about. */
  target?: number;
  /** Earlier notes have first pick of the room. */
  notes?: Note[];
}

export type Note = { text: string; tone?: Tone } & ({ bus: number } | { line: number });

interface Stage {
  /** Replaces the selected attack. The last one is shown. */
  spotlights: Spotlight[];
  /** Takes clicks on buses away from the tool. */
  onBus?: (bus: number) => void;
  /** The view as it is now. */
  frame?: () => Frame;
}

export const useStage = create<Stage>(() => ({ spotlights: [] }));

/** Lends the drawing to a component for as long as it passes a spotlight. */
export function useSpotlight(spotlight: Spotlight | undefined) {
  useEffect(() => {
    if (!spotlight) return;
    useStage.setState(({ spotlights }) => ({ spotlights: [...spotlights, spotlight] }));
    return () => useStage.setState(({ spotlights }) => ({ spotlights: spotlights.filter((one) => one !== spotlight) }));
  }, [spotlight]);
}

export function useBusClicks(onBus: Stage["onBus"]) {
  useEffect(() => {
    useStage.setState({ onBus });
    return () => useStage.setState({ onBus: undefined });
  }, [onBus]);
}
