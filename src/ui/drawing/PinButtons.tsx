import { busLabel } from "../../formats/spot-text";
import { placePins } from "../../picture/pins";
import { select } from "../../store/work";
import type { Content } from "./renderer";
import { useStage } from "./stage";

/** The pins are painted, and the map takes their clicks. These give them to the keyboard and to screen readers. */
export function PinButtons({ figure: { grid }, spotlight }: Content) {
  const map = useStage((stage) => stage.frame);
  if (map?.figure.grid !== grid) return null;
  return placePins(map, spotlight.pins).map(({ number, bus, meter, head: [left, top], radius }) => (
    <button
      key={number}
      className="pin-button"
      aria-label={`Pin ${number}: the weak spot at ${busLabel(grid, bus)}`}
      style={{ left, top, padding: radius }}
      onClick={() => select(meter)}
    />
  ));
}
