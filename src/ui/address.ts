import { notifyError } from "../store/notices";
import { openLink } from "../store/opening";
import { useView } from "../store/view";
import { leaveAside } from "../store/work";

/** `?embed` asks for the form that goes in a frame. Its value may name a theme. */
export const embedding = new URLSearchParams(globalThis.location?.search).get("embed");
export const isEmbedded = embedding !== null;

/** The full explorer's address. */
export const pageUrl = () => location.href.replace(/[?#].*/, "");

/** Once a link is open it is the user's own work, which a reload must not replace. A frame has nothing but its link. */
export function clearFragment() {
  if (!isEmbedded) history.replaceState(null, "", location.href.replace(/#.*/, ""));
}

/** Acts on the address's fragment, now and whenever it changes. */
export function followAddress(onLesson: (id: string, step?: string) => void) {
  const follow = () => {
    const [, key, value] = /^#(\w+)=(.*)/.exec(location.hash) ?? [];
    if (key === "s") void openLink(value, clearFragment);
    if (key === "lesson") onLesson(...(value.split("/") as [string, string?]));
    else if (key !== "s" && isEmbedded && location.hash)
      notifyError("Could not open the link", "expected #s= or #lesson=");
    else if (key === undefined) leaveAside();
  };
  addEventListener("hashchange", follow);
  follow();
  // A frame has no work of the user's to give back, so its last lesson starts again.
  if (isEmbedded)
    useView.subscribe(({ lesson }, before) => {
      if (!lesson && before.lesson && location.hash.startsWith("#lesson=")) onLesson(before.lesson.id);
    });
}
