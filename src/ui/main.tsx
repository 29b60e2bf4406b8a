import "@fontsource-variable/inter/wght.css";
import "./styles/theme.css";
import "./styles/controls.css";
import { createRoot } from "react-dom/client";
import { startAutosave } from "../store/autosave";
import { startSolver } from "../store/solver";
import { followAddress } from "./address";
import { App } from "./App";

const openLesson = (id: string, step?: string) =>
  void import("./lessons/course").then(({ goToStep }) => goToStep(id, (Number.parseInt(step ?? "") || 1) - 1));

// Saved work comes back before the first paint, unless it is so large that the page should show the wait.
const restoring = startAutosave().then(() => followAddress(openLesson));
await Promise.race([restoring, new Promise((done) => setTimeout(done, 1200))]);
startSolver();
createRoot(document.getElementById("root")!).render(<App />);
