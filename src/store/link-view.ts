import type { LinkView } from "../formats/scenario/view";
import { useLab } from "./lab";
import { useView } from "./view";

/** What a link carries beside the scenario. `box` is what the camera sees, unless it is fitted. */
export function currentView(box: LinkView["box"]): LinkView {
  const { model, megawatts, shown, noise, seed, significance, limit, dropped } = useLab.getState();
  const estimator = { model, megawatts, shown, noise, seed, significance, limit, dropped };
  return { tab: useView.getState().tab, box, estimator };
}

/** For a scenario that has just been opened. */
export function showView({ tab, box, estimator }: LinkView) {
  useLab.setState(estimator);
  // The Draw tool would have the panel to itself.
  useView.setState(({ tool }) => ({ tab, tool: tool === "draw" ? "toggle" : tool, linked: { box } }));
  const release = () => useView.setState({ linked: undefined });
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, release, { once: true, capture: true });
}
