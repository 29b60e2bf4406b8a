import { useEffect, useState } from "react";
import { openFiles, openPasted } from "../store/opening";
import { isTyping } from "./shortcuts";

/** The whole page takes dropped files and pasted cells. */
export function DropZone() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) => {
      const withFiles = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, withFiles, { signal: listening.signal });
    };
    on("dragover", () => setOver(true));
    on("dragleave", (event) => setOver(event.relatedTarget !== null));
    on("drop", (event) => {
      setOver(false);
      document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
      void openFiles([...event.dataTransfer!.files]);
    });
    const onPaste = (event: ClipboardEvent) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!isTyping(event) && text.trim().includes("\n")) void openPasted(text);
    };
    addEventListener("paste", onPaste, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    over && (
      <div className="drop-zone">
        <strong>Drop a grid, a meter table or a scenario</strong>
        It is read here, in your browser. Nothing is uploaded.
      </div>
    )
  );
}
