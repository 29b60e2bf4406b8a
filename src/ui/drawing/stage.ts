import { createContext, use, useEffect } from "react";
import { create } from "zustand";
import type { Box } from "../../picture/figure";
import { useView } from "../../store/view";
import type { Renderer } from "./renderer";
import type { Frame } from "../../picture/frame";
import type { Named, Spotlight } from "../../picture/spotlight";

/** What the panels and the drawing share. */
interface Stage {
  /** Replaces the selected attack. The last one is shown. */
  spotlights: Spotlight[];
  /** A lesson's own picture, which comes before those, and what its text names. */
  staged?: Spotlight;
  named?: Named;
  /** Takes the Inspect tool's clicks. */
  onBus?: (bus: number) => void;
  renderer?: Renderer;
  navigator?: { box?: Box };
  /** The map as the camera has it now. */
  frame?: Frame;
  /** Restores the view from before the camera went to something. */
  goBack?: () => void;
}

export const useStage = create<Stage>(() => ({ spotlights: [] }));

/** False in a tab that works on out of sight, and must leave the drawing alone. */
export const OnStage = createContext(true);

/** Lends the drawing to a component for as long as it passes a spotlight. */
export function useSpotlight(spotlight: Spotlight | undefined) {
  const isOnStage = use(OnStage);
  useEffect(() => {
    if (!spotlight || !isOnStage) return;
    useStage.setState(({ spotlights }) => ({ spotlights: [...spotlights, spotlight] }));
    return () => useStage.setState(({ spotlights }) => ({ spotlights: spotlights.filter((one) => one !== spotlight) }));
  }, [spotlight, isOnStage]);
}

/** Picks up the Inspect tool, and hears the buses that it clicks. */
export function useBusClicks(onBus: Stage["onBus"]) {
  useEffect(() => {
    useStage.setState({ onBus });
    return () => useStage.setState({ onBus: undefined });
  }, [onBus]);
  useEffect(() => {
    const { tool } = useView.getState();
    useView.setState({ tool: "inspect" });
    return () => useView.setState((now) => (now.tool === "inspect" && !now.lesson ? { tool } : {}));
  }, []);
}
