import { CircleAlert, Info, X } from "lucide-react";
import { useEffect, useState } from "react";
import { plural } from "../grid/words";
import { dismiss, useNotices, type Notice } from "../store/notices";
import { IconButton } from "./parts/IconButton";

/** A notice of more characters than this would hide the grid that it is about. */
const LONG = 400;

export function Notices() {
  const { notices, busy } = useNotices();
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.kind} notice={notice} />
      ))}
      {busy && (
        <div className="notice busy">
          <div>
            <strong>{busy.task}…</strong>
            <progress value={busy.fraction} aria-label={busy.task} />
          </div>
          <button className="button" onClick={busy.cancel}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}

function NoticeCard({ notice }: { notice: Notice }) {
  const { kind, title, details = [], link, action } = notice;
  const [reading, setReading] = useState(false);
  useEffect(() => {
    if (kind === "error" || reading || details.length > 2) return;
    const timer = setTimeout(() => dismiss(notice), 5000 + 4000 * details.length);
    return () => clearTimeout(timer);
  }, [notice, kind, reading, details.length]);

  const paragraphs = details.map((detail, at) => <p key={at}>{detail}</p>);
  const shown = kind === "info" && details.length > 3 && details.join("").length > LONG ? 2 : details.length;
  const act = () => {
    dismiss(notice);
    action!.run();
  };
  return (
    <div
      className={`notice ${kind}`}
      role={kind === "error" ? "alert" : undefined}
      onPointerEnter={() => setReading(true)}
      onPointerLeave={() => setReading(false)}
    >
      {kind === "error" ? <CircleAlert aria-hidden /> : <Info aria-hidden />}
      <div>
        <strong>{title}</strong>
        {paragraphs.slice(0, shown)}
        {shown < details.length && (
          <details>
            <summary>{plural(details.length - shown, "more note")} on what was left out or assumed</summary>
            {paragraphs.slice(shown)}
          </details>
        )}
        {link && (
          <a href={link.href} target="_blank" rel="noreferrer">
            {link.label}
          </a>
        )}
        {action && (
          <button className="button" onClick={act}>
            {action.label}
          </button>
        )}
      </div>
      <IconButton label="Dismiss" Icon={X} onClick={() => dismiss(notice)} />
    </div>
  );
}
