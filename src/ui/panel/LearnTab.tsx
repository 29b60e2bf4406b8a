import { lazy } from "react";
import { useView, type Tab } from "../../store/view";
import { Choice } from "../parts/Choice";
import { Deferred } from "../parts/Deferred";

const PARTS = {
  lessons: { label: "Lessons", Body: lazy(() => import("../lessons/LessonsTab")) },
  algorithm: { label: "Algorithm", Body: lazy(() => import("../algorithm/AlgorithmTab")) },
  compare: { label: "Compare methods", Body: lazy(() => import("../compare/CompareTab")) },
};

export const isLearning = (tab: Tab): tab is keyof typeof PARTS => tab in PARTS;

export function LearnTab() {
  const tab = useView(({ tab }) => (isLearning(tab) ? tab : "lessons"));
  const { Body } = PARTS[tab];
  return (
    <>
      <div className="learn">
        <Choice<Tab>
          label="What to learn from"
          value={tab}
          options={Object.entries(PARTS).map(([part, { label }]) => [part as Tab, label])}
          onChange={(tab) => useView.setState({ tab })}
        />
      </div>
      <Deferred key={tab}>
        <Body />
      </Deferred>
    </>
  );
}
