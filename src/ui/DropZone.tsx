import { useEffect, useState } from "react";
import { openFile } from "../store/opening";

/** The whole page takes dropped files. */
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
      void openFile(event.dataTransfer!.files[0]);
    });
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
