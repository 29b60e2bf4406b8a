import { FolderOpen, PenLine } from "lucide-react";
import { useState } from "react";
import { LIBRARY, LIBRARY_CREDIT } from "../../formats/library";
import { BUILT_IN, READY_MADE } from "../../grid/built-in";
import { MAX_BUSES } from "../../grid/limits";
import { openBlank, openCase, openFiles, openScenario, openSynthetic } from "../../store/opening";
import { useGrid } from "../../store/work";
import { Dialog } from "../parts/Dialog";
import { chooseFiles } from "../parts/files";
import { NumberField, SEED, wholeBetween } from "../parts/NumberField";
import { SavedWork } from "./SavedWork";

export function GridPicker({ onClose }: { onClose: () => void }) {
  const { name, credit } = useGrid();
  const [buses, setBuses] = useState(1000);
  const [seed, setSeed] = useState(1);
  const andClose = (open: () => unknown) => () => {
    onClose();
    open();
  };
  const card = (title: string, about: string, open: () => unknown) => (
    <button key={title} className="card" onClick={andClose(open)}>
      <strong>{title}</strong> <small>{about}</small>
    </button>
  );

  return (
    <Dialog title="Choose a grid" onClose={onClose}>
      <div className="own-file">
        <button className="button primary" onClick={andClose(() => chooseFiles(openFiles))}>
          <FolderOpen aria-hidden /> Open a file…
        </button>
        <button className="button" onClick={andClose(openBlank)}>
          <PenLine aria-hidden /> New grid
        </button>
        <small>
          Or drop a file on the page: CGMES, MATPOWER, PYPOWER, PSS/E RAW or RAWX, IEEE CDF, pandapower, a branch list
          or a saved scenario. Nothing is uploaded.
        </small>
      </div>
      <h3>Built in</h3>
      <div className="cards">
        {BUILT_IN.map(({ name, about, make }) => card(name, about, () => openScenario(make())))}
        {READY_MADE.map(({ name, about, buses, seed }) => card(name, about, () => openSynthetic(buses, seed)))}
      </div>
      <h3>Case library</h3>
      <div className="cards">{LIBRARY.map((entry) => card(entry.name, entry.about, () => openCase(entry)))}</div>
      <small>{LIBRARY_CREDIT} Each is fetched when you first ask for it, and kept for offline use.</small>
      <h3>Synthetic, not a real network</h3>
      <div className="row">
        <label>
          Buses <NumberField label="Buses" value={buses} rule={wholeBetween(2, MAX_BUSES)} onChange={setBuses} />
        </label>
        <label>
          Seed <NumberField label="Seed" value={seed} rule={SEED} onChange={setSeed} />
        </label>
        <button className="button" onClick={andClose(() => openSynthetic(buses, seed))}>
          Generate
        </button>
      </div>
      <SavedWork onOpen={onClose} />
      {credit && (
        <small className="credit">
          Now open: {name}. {credit}
        </small>
      )}
    </Dialog>
  );
}
