import { ArrowLeft, Maximize, Minus, Plus } from "lucide-react";
import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Positions } from "../../grid/grid";
import { useResults } from "../../store/results";
import { useView } from "../../store/view";
import { useWork } from "../../store/work";
import { isEmbedded } from "../address";
import { IconButton } from "../parts/IconButton";
import { useShortcuts } from "../shortcuts";
import { useContent } from "./content";
import { Controller } from "./controller";
import type { Point } from "../../picture/frame";
import { CloseUpInset } from "./CloseUpInset";
import { useCover } from "./cover";
import { Hint } from "./Hint";
import { PinButtons } from "./PinButtons";
import { Legend } from "./Legend";
import { useStage } from "./stage";
import { busesLit } from "../../picture/spotlight";
import { TOOLS } from "./tools";
import { Tooltip } from "./Tooltip";
import "./drawing.css";
import "./close-up.css";

/** Drawing or dragging moves one bus at a time. A table of coordinates moves them all. */
const isLaidOutAnew = (before: Positions, now: Positions) =>
  before !== now && before.length === now.length && now.filter((value, at) => value !== before[at]).length > 2;

export function Drawing() {
  const surface = useRef<HTMLDivElement>(null);
  const [controller, setController] = useState<Controller>();
  const [tip, setTip] = useState<{ point: Point; stays?: boolean }>();
  const setPoint = useCallback((point?: Point, stays?: boolean) => setTip(point && { point, stays }), []);
  const content = useContent();
  const id = useWork((work) => work.id);
  const last = useRef<{ id: string; positions: Positions }>(undefined);

  useLayoutEffect(() => {
    const made = new Controller(surface.current!, setPoint);
    setController(made);
    useStage.setState({ renderer: made.renderer, navigator: made.navigator });
    return () => made.destroy();
  }, [setPoint]);

  useLayoutEffect(() => {
    if (!controller) return;
    const { positions } = content.figure;
    controller.show(content, last.current?.id !== id || isLaidOutAnew(last.current.positions, positions));
    last.current = { id, positions };
  });

  const presenting = useView((view) => view.presenting);
  useLayoutEffect(() => (presenting ? controller?.navigator.borrow() : undefined), [presenting, controller]);

  const wanted = useView((view) => view.wanted);
  const found = useResults((results) => results.selected?.meter);
  useEffect(() => {
    if (!wanted || !controller || ("attackOn" in wanted && wanted.attackOn !== found)) return;
    const { frame, content } = controller.renderer;
    if ("attackOn" in wanted) controller.navigator.reveal(busesLit(frame.figure.grid, content!.spotlight));
    else if ("buses" in wanted) controller.navigator.reveal(new Set(wanted.buses));
    else controller.find(wanted.bus);
    useView.setState({ wanted: undefined });
  }, [wanted, found, controller]);

  const zoomIn = () => controller?.navigator.scaleBy(1.6);
  const zoomOut = () => controller?.navigator.scaleBy(1 / 1.6);
  const fit = () => controller?.navigator.showAll();
  useShortcuts({ "+": zoomIn, "=": zoomIn, "-": zoomOut, f: fit });

  return (
    <section className="drawing" aria-label="The grid">
      <p className="caption" data-testid="caption">
        <span>{content.spotlight.caption}</span>
      </p>
      <div className="stage">
        {!isEmbedded && <Toolbar />}
        <div className="viewport">
          <div
            ref={surface}
            className="surface"
            role="application"
            tabIndex={0}
            aria-label="Drawing of the grid. Arrow keys move between meters, and Space or Enter uses the chosen tool."
          />
          <PinButtons {...content} />
          <CloseUpInset content={content} onPoint={setPoint} />
          <WayBack onBack={() => surface.current!.focus({ preventScroll: true })} />
          <Tooltip {...tip} meter={content.hovered} />
        </div>
        <div className="zoom" role="group" aria-label="Zoom">
          <IconButton label="Zoom in" keys="+" Icon={Plus} onClick={zoomIn} />
          <IconButton label="Zoom out" keys="−" Icon={Minus} onClick={zoomOut} />
          <IconButton label="Fit the grid" keys="F" Icon={Maximize} onClick={fit} />
        </div>
      </div>
      {!isEmbedded && <Hint isSmall={content.figure.isSmall} />}
      <Legend {...content} />
    </section>
  );
}

function Toolbar() {
  const current = useView((view) => view.tool);
  useShortcuts(Object.fromEntries(TOOLS.map(({ key, tool }) => [key, () => useView.setState({ tool })])));
  return (
    <div className="toolbar" role="group" aria-label="What a click does">
      {TOOLS.map(({ tool, label, key, hint, Icon }) => (
        <button
          key={tool}
          aria-pressed={tool === current}
          title={`Click to ${hint} (${key.toUpperCase()})`}
          onClick={() => useView.setState({ tool })}
        >
          <Icon aria-hidden />
          {label}
        </button>
      ))}
    </div>
  );
}

function WayBack({ onBack }: { onBack: () => void }) {
  const goBack = useStage((stage) => stage.goBack);
  const cover = useCover();
  const back = () => {
    goBack!();
    onBack();
  };
  return (
    goBack && (
      <button ref={cover} className="over-map way-back" onClick={back}>
        <ArrowLeft aria-hidden />
        Back to the earlier view
      </button>
    )
  );
}
