import { useState } from "react";
import { openPasted } from "../../store/opening";
import { Dialog } from "../parts/Dialog";

const EXAMPLE = "type,bus,to_bus,circuit,cost,protected\nflow,1,2,1,1,no\ninjection,3,,,2.5,yes";

let draft = "";

/** What was typed is still there when the dialog opens again, so that a refused table can be mended. */
export function PasteDialog({ onClose }: { onClose: () => void }) {
  const [text, setText] = useState(draft);
  const apply = () => {
    onClose();
    void openPasted(text);
  };
  return (
    <Dialog title="Paste a meter table" onClose={onClose}>
      <p>
        Copy the cells from a spreadsheet, with their header. The table lists every meter that exists, and replaces the
        present ones.
      </p>
      <textarea
        rows={9}
        wrap="off"
        aria-label="Cells"
        placeholder={EXAMPLE}
        value={text}
        onChange={({ target }) => setText((draft = target.value))}
      />
      <div className="row">
        <button className="button primary" disabled={text.trim() === ""} onClick={apply}>
          Apply
        </button>
        <small>You can also paste straight onto the page.</small>
      </div>
    </Dialog>
  );
}
