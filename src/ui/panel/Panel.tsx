import { Crosshair, GraduationCap, ShieldCheck, Siren, type LucideIcon } from "lucide-react";
import { lazy, useLayoutEffect, useRef, type ComponentType, type KeyboardEvent } from "react";
import { useLab } from "../../store/lab";
import { useView, type Tab } from "../../store/view";
import { OnStage } from "../drawing/stage";
import { Deferred } from "../parts/Deferred";
import { SpotsTab } from "../spots/SpotsTab";
import { isLearning, LearnTab } from "./LearnTab";
import "./panel.css";

const TABS: { tab: Tab; label: string; Icon: LucideIcon; Body: ComponentType }[] = [
  { tab: "meters", label: "Weak spots", Icon: Crosshair, Body: SpotsTab },
  { tab: "protect", label: "Protect", Icon: ShieldCheck, Body: lazy(() => import("../protect/ProtectTab")) },
  { tab: "estimator", label: "Estimator", Icon: Siren, Body: lazy(() => import("../estimator/EstimatorTab")) },
  { tab: "lessons", label: "Learn", Icon: GraduationCap, Body: LearnTab },
];
const DRAW = { tab: "draw", label: "Draw", Body: lazy(() => import("./DrawPanel")) };

/** The Draw tool has the panel to itself, so choosing a tab puts it down. */
const openTab = (tab: Tab) => useView.setState(({ tool }) => ({ tab, tool: tool === "draw" ? "toggle" : tool }));

export function Panel() {
  const current = useView(({ tab }) => (isLearning(tab) ? "lessons" : tab));
  const drawing = useView((view) => view.tool === "draw");
  const at = TABS.findIndex(({ tab }) => tab === current);
  const shown = drawing ? DRAW.tab : current;
  // A plan goes on behind the other tabs.
  const planning = useLab((lab) => lab.planning);
  const bodies = [...TABS, DRAW].filter(({ tab }) => tab === shown || (tab === "protect" && planning));

  // The parts of Learn and the steps of a lesson share one body, which would keep its scroll position.
  const panel = useRef<HTMLElement>(null);
  const page = useView(({ tab, lesson }) => `${tab} ${lesson?.id} ${lesson?.step}`);
  useLayoutEffect(() => void panel.current!.querySelector(".tab-body:not([hidden])")!.scrollTo(0, 0), [page]);

  const onKeyDown = (event: KeyboardEvent) => {
    const next = { ArrowLeft: at - 1 + TABS.length, ArrowRight: at + 1, Home: 0, End: TABS.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    openTab(TABS[next % TABS.length].tab);
    event.currentTarget.querySelectorAll("button")[next % TABS.length].focus();
  };
  return (
    <aside ref={panel} className="panel" aria-label="Side panel">
      <div className="tabs" role="tablist" aria-label="Panel" onKeyDown={onKeyDown}>
        {TABS.map(({ tab, label, Icon }) => (
          <button
            key={tab}
            role="tab"
            aria-selected={tab === current && !drawing}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => openTab(tab)}
          >
            <Icon aria-hidden />
            {label}
          </button>
        ))}
      </div>
      {bodies.map(({ tab, label, Body }) => (
        <div key={tab} className="tab-body" role="tabpanel" aria-label={label} hidden={tab !== shown}>
          <OnStage value={tab === shown}>
            <Deferred>
              <Body />
            </Deferred>
          </OnStage>
        </div>
      ))}
    </aside>
  );
}
