import { MetersTab } from "./MetersTab";
import "./panel.css";

export const Panel = () => (
  <aside className="panel" aria-label="Side panel">
    <MetersTab />
  </aside>
);
