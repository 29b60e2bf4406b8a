import { pointer } from "d3";
import { Minus, ScanSearch } from "lucide-react";
import { useEffect, useMemo, useState, type MouseEvent } from "react";
import { closeUp, needsCloseUp } from "../../picture/close-up";
import type { Frame, Point } from "../../picture/frame";
import { hasRoomForInset, INSET, insetBox, insetTitle, placeOfTarget } from "../../picture/inset";
import { markOf } from "../../picture/meter-marks";
import { hover } from "../../store/view";
import { IconButton } from "../parts/IconButton";
import { useCover } from "./cover";
import { meterAt } from "./hit";
import { isMarking } from "./marquee";
import type { Content } from "./renderer";
import { SceneSvg } from "./SceneSvg";
import { useStage } from "./stage";
import { applyTool } from "./tools";

interface Props {
  content: Content;
  /** Hears where on the map to put the tooltip of the hovered meter. */
  onPoint: (point?: Point) => void;
}

/** The attack laid out afresh in a corner of the map, for as long as the map shows it too small to read. */
export function CloseUpInset({ content, onPoint }: Props) {
  const map = useStage((stage) => stage.frame);
  const [chosen, setOpen] = useState<boolean>();
  const cover = useCover();
  if (map?.figure.grid !== content.figure.grid || !needsCloseUp(map, content.spotlight)) return null;
  if (chosen ?? hasRoomForInset(map)) return <Card {...{ content, onPoint, map }} onHide={() => setOpen(false)} />;
  return (
    <button ref={cover} className="over-map open-close-up" onClick={() => setOpen(true)}>
      <ScanSearch aria-hidden />
      Close-up
    </button>
  );
}

function Card({ content, onPoint, map, onHide }: Props & { map: Frame; onHide: () => void }) {
  const { figure, colouring, spotlight, hovered } = content;
  const near = useMemo(
    () => closeUp(figure.grid, colouring, spotlight, INSET.width, INSET.height, true),
    [figure.grid, colouring, spotlight],
  );
  const { width, height } = near.frame;
  const place = placeOfTarget(map, spotlight);
  const box = insetBox(map, height + (near.summary ? INSET.summary : 0), place);
  const cover = useCover();
  const title = insetTitle(map, spotlight);
  const drawn = useMemo(() => <SceneSvg scene={near.scene} />, [near]);
  // It can close under the pointer, which then never leaves it.
  const [isPointed, setPointed] = useState(false);
  useEffect(() => (isPointed ? () => hover(undefined) : undefined), [isPointed]);

  const under = (event: MouseEvent) =>
    meterAt(near.frame, near.colouring.state, pointer(event, event.currentTarget), 5);
  const point = (own?: number) => {
    setPointed(own !== undefined);
    hover(own === undefined ? undefined : near.meters[own]);
    if (own === undefined) return onPoint(undefined);
    const [x, y] = near.frame.meter(own);
    onPoint([box.left + x * map.type, box.top + (INSET.heading + y) * map.type]);
  };
  const click = (event: MouseEvent) => {
    const own = under(event);
    if (own !== undefined) applyTool(map, near.meters[own], map.meter(near.meters[own]), isMarking(event.nativeEvent));
  };
  const own = near.meters.indexOf(hovered ?? -1);
  const cursor = own < 0 ? undefined : markOf(near.frame, near.colouring, own);
  return (
    <figure
      ref={cover}
      className="close-up"
      aria-label={title}
      style={{ left: box.left, top: box.top, width: box.right - box.left, height: box.bottom - box.top }}
    >
      <figcaption style={{ height: INSET.heading * map.type }}>
        <span>{title}</span>
        <IconButton label="Hide the close-up" Icon={Minus} onClick={onHide} />
      </figcaption>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label="The attack’s buses and meters"
        style={{ cursor: isPointed ? "pointer" : undefined }}
        onPointerMove={(event) => point(under(event))}
        onPointerLeave={() => point(undefined)}
        onClick={click}
      >
        {drawn}
        {cursor && <circle cx={cursor.centre[0]} cy={cursor.centre[1]} r={cursor.radius + 4} />}
      </svg>
      {near.summary && <small>{near.summary}</small>}
    </figure>
  );
}
