import { useMemo } from "react";
import { fits } from "../../picture/index-scale";
import { KEY_HEIGHT, legendOf } from "../../picture/legend";
import { showsSites } from "../../picture/site-outlines";
import { fitScale } from "../../store/scale";
import type { Content } from "./renderer";
import { SceneSvg } from "./SceneSvg";
import { useStage } from "./stage";

export function Legend({ figure, colouring, spotlight }: Content) {
  // The keys change with the level of detail, not with every step of a gesture.
  const detail = useStage((stage) => stage.frame?.detail);
  const outlined = useStage((stage) => stage.frame && showsSites(stage.frame));
  const shown = useStage((stage) => stage.frame?.figure);
  const keys = useMemo(() => {
    const frame =
      detail && outlined !== undefined && shown?.grid === figure.grid ? useStage.getState().frame : undefined;
    return legendOf(figure.grid, colouring, spotlight, frame);
  }, [colouring, spotlight, detail, shown, figure, outlined]);
  const { bounds, scale } = colouring;
  return (
    <ul className="legend" aria-label="Legend">
      {keys.map(({ label, width, scene }, at) => (
        <li key={label}>
          <svg viewBox={`0 0 ${width} ${KEY_HEIGHT}`} aria-hidden>
            <SceneSvg scene={scene} />
          </svg>
          {label}
          {at === 0 && bounds && scale && !fits(scale, bounds) && (
            <button
              title="Colours keep their meaning while you edit. This makes today’s weakest the loudest."
              onClick={fitScale}
            >
              Refit colours
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
