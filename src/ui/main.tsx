import "@fontsource-variable/inter/wght.css";
import "./styles/theme.css";
import "./styles/controls.css";
import { createRoot } from "react-dom/client";
import { startSolver } from "../store/solver";
import { App } from "./App";

startSolver();
createRoot(document.getElementById("root")!).render(<App />);
