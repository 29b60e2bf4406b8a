import { Lock } from "lucide-react";
import { useResults } from "../../store/results";
import { useIndexScale } from "../../store/scale";
import { useAsking } from "../../store/view";
import { useSystem } from "../../store/work";
import { usePalette } from "../drawing/content";
import { LOOK, lookOf, meterInk } from "../../picture/meter-marks";
import { inkOn } from "../../picture/palette";
import { indexText } from "../../picture/index-scale";

/** A meter's index, looking as it does on the drawing. */
export function IndexChip({ meter }: { meter: number }) {
  const asking = useAsking();
  const colouring = {
    state: useSystem().state,
    bounds: useResults((results) => (asking ? undefined : results.bounds)),
    scale: useIndexScale(),
    palette: usePalette(),
  };
  const look = lookOf(colouring, meter);
  const { fill, stroke, width } = meterInk(colouring, meter, 10);
  const style = { background: fill, borderColor: width || look === LOOK.absent ? stroke : fill, color: inkOn(fill!) };
  return (
    <span className="chip" style={style}>
      {look === LOOK.protected ? (
        <Lock role="img" aria-label="protected" />
      ) : look === LOOK.absent ? (
        "–"
      ) : look === LOOK.pending ? (
        asking ? (
          "?"
        ) : (
          "…"
        )
      ) : (
        indexText(colouring.bounds!, meter)
      )}
    </span>
  );
}
