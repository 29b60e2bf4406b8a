import { Share2 } from "lucide-react";
import { useState } from "react";
import { useResults } from "../../store/results";
import { exporting } from "../export/lazy";
import { Dialog } from "../parts/Dialog";
import { Menu, MenuItem } from "../parts/Menu";
import { useShortcuts } from "../shortcuts";

export function ShareMenu() {
  const [link, setLink] = useState<string>();
  const unsolved = useResults(({ bounds, phase }) => !bounds || phase === "cutting");
  const saveScenario = exporting((all) => all.saveScenario());
  useShortcuts({ "mod+s": saveScenario });
  return (
    <>
      <Menu label="Share" Icon={Share2}>
        <MenuItem
          label="Report"
          note="to read, send or print"
          disabled={unsolved}
          onClick={exporting((all) => all.saveStudyReport())}
        />
        <MenuItem
          label="Link…"
          note="carries the whole scenario"
          onClick={exporting((all) => setLink(all.shareLink()))}
        />
        <MenuItem label="Save scenario" note="a file to open again" onClick={saveScenario} />
        <hr />
        <MenuItem
          label="Results as CSV"
          note="every meter’s index"
          disabled={unsolved}
          onClick={exporting((all) => all.saveResults("csv"))}
        />
        <MenuItem label="Results as JSON" disabled={unsolved} onClick={exporting((all) => all.saveResults("json"))} />
        <MenuItem label="Meter table" note="to edit in a spreadsheet" onClick={exporting((all) => all.saveMeters())} />
        <hr />
        <MenuItem label="Drawing as SVG" note="what is in view" onClick={exporting((all) => all.saveDrawing("svg"))} />
        <MenuItem label="Drawing as PNG" onClick={exporting((all) => all.saveDrawing("png"))} />
      </Menu>
      {link && <LinkDialog link={link} onClose={() => setLink(undefined)} />}
    </>
  );
}

function LinkDialog({ link, onClose }: { link: string; onClose: () => void }) {
  const [outcome, setOutcome] = useState("");
  const copy = async () => navigator.clipboard.writeText(link);
  const onCopy = () =>
    void copy().then(
      () => setOutcome("Copied."),
      () => setOutcome("Select the link and copy it by hand."),
    );
  return (
    <Dialog title="Share a link" onClose={onClose}>
      <p>The scenario travels in the link itself, after the #, which browsers do not send to any server.</p>
      <textarea readOnly rows={3} aria-label="Link" value={link} onFocus={({ target }) => target.select()} />
      {/^(127\.|localhost$)/.test(location.hostname) && (
        <small>
          This page is served from your own computer. To open the link, others put the part from # on after their own
          Blindspot’s address.
        </small>
      )}
      <div className="row">
        <button className="button primary" onClick={onCopy}>
          Copy the link
        </button>
        <span role="status">{outcome}</span>
      </div>
    </Dialog>
  );
}
