import "@fontsource-variable/inter/wght.css";
import "./styles/theme.css";
import "./styles/controls.css";
import { createRoot } from "react-dom/client";
import { startAutosave } from "../store/autosave";
import { useResults } from "../store/results";
import { startSolver } from "../store/solver";
import { useView } from "../store/view";
import { embedding, followAddress, isEmbedded } from "./address";
import { App } from "./App";
import { behaveAsGuest } from "./embed/guest";
import { keepFocus } from "./keep-focus";
import { Deferred } from "./parts/Deferred";

const openLesson = (id: string, step?: string) =>
  void import("./lessons/course").then(({ goToStep }) => goToStep(id, (Number.parseInt(step ?? "") || 1) - 1));

if (isEmbedded) {
  behaveAsGuest();
  useView.setState({ tool: "inspect", ...((embedding === "light" || embedding === "dark") && { theme: embedding }) });
}

// Saved work comes back before the first paint, unless it is so large that the page should show the wait.
const restoring = (isEmbedded ? Promise.resolve() : startAutosave()).then(() => followAddress(openLesson));
await Promise.race([restoring, new Promise((done) => setTimeout(done, 1200))]);
startSolver();
const root = document.getElementById("root")!;
keepFocus(root);
createRoot(root).render(
  <Deferred>
    <App />
  </Deferred>,
);

// The rest of the page is fetched for offline use once the first answer is on screen. Without that it works online.
const stop = useResults.subscribe(({ phase }) => {
  if (phase === "cutting") return;
  stop();
  if (import.meta.env.PROD && !isEmbedded) setTimeout(() => void keepForOffline().catch(() => {}), 1500);
});
const keepForOffline = async () => navigator.serviceWorker.register("offline.js");
