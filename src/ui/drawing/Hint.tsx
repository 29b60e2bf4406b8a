import { Pointer } from "lucide-react";
import { useEffect, useState } from "react";
import { useView } from "../../store/view";
import { useWork } from "../../store/work";

const KEY = "blindspot.hint.v1";

function wasSeen() {
  try {
    return localStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

function remember() {
  try {
    localStorage.setItem(KEY, "seen");
  } catch {
    // It then stays away until the page is closed.
  }
}

/**
 * Invites the first click, from a strip of its own, until the user does anything. The empty strip stays until another
 * grid is drawn, so that nothing moves under the pointer.
 */
export function Hint({ isSmall }: { isSmall: boolean }) {
  const { id, past, selection, aside } = useWork();
  const exploring = useView(({ tool, tab }) => tool === "toggle" && tab === "meters");
  const untouched = exploring && past.length === 0 && selection === "weakest" && !aside;
  const [first] = useState(id);
  const [stage, setStage] = useState(() => (isSmall && untouched && !wasSeen() ? "shown" : "gone"));
  if (stage !== "gone" && id !== first) setStage("gone");
  else if (stage === "shown" && !untouched) setStage("spent");

  const isOver = !untouched || id !== first;
  useEffect(() => (isOver ? remember() : undefined), [isOver]);
  return (
    stage !== "gone" && (
      <div className="hint">
        {stage === "shown" && (
          <p>
            <Pointer aria-hidden />
            {matchMedia("(pointer: coarse)").matches ? "Tap" : "Click"} a bus to take its meter away, and watch the
            numbers fall.
          </p>
        )}
      </div>
    )
  );
}
