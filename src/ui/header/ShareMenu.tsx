import { Share2 } from "lucide-react";
import { useState } from "react";
import { useResults } from "../../store/results";
import { useView } from "../../store/view";
import { exporting } from "../export/lazy";
import { Dialog } from "../parts/Dialog";
import { Menu, MenuItem } from "../parts/Menu";
import { useShortcuts } from "../shortcuts";

const FORMS = {
  link: {
    title: "Share a link",
    label: "Link",
    about:
      "The scenario and your view of it travel in the link itself, after the #, which browsers do not send to any server.",
    local: "To open the link, others put the part from # on after their own Blindspot’s address.",
  },
  code: {
    title: "Embed in a page",
    label: "HTML",
    about: "Paste this into a course page or slides. It shows the drawing and the few controls that a reader needs.",
    local: "For others to see it, put the folder dist/page on a web server and use that address.",
  },
};
type Form = keyof typeof FORMS;

export function ShareMenu() {
  const [shared, setShared] = useState<{ form: Form; text?: string }>();
  const inLesson = useView((view) => view.lesson !== undefined);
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
          note="the scenario, as you see it"
          onClick={exporting((all) => setShared({ form: "link", text: all.shareLink() }))}
        />
        <MenuItem
          label="Embed…"
          note={inLesson ? "this lesson, in your own page" : "in a course page or slides"}
          onClick={exporting((all) => setShared({ form: "code", text: all.embedCode() }))}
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
      {shared?.text && <CopyDialog form={shared.form} text={shared.text} onClose={() => setShared(undefined)} />}
    </>
  );
}

function CopyDialog({ form, text, onClose }: { form: Form; text: string; onClose: () => void }) {
  const { title, label, about, local } = FORMS[form];
  const [outcome, setOutcome] = useState("");
  const copy = async () => navigator.clipboard.writeText(text);
  const onCopy = () =>
    void copy().then(
      () => setOutcome("Copied."),
      () => setOutcome(`Select the ${form} and copy it by hand.`),
    );
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{about}</p>
      <textarea readOnly rows={4} aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      {/^(127\.|localhost$)/.test(location.hostname) && (
        <small>This page is served from your own computer. {local}</small>
      )}
      <div className="row">
        <button className="button primary" onClick={onCopy}>
          Copy the {form}
        </button>
        <span role="status">{outcome}</span>
      </div>
    </Dialog>
  );
}
