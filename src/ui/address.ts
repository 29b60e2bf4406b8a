import { openLink } from "../store/opening";
import { leaveAside } from "../store/work";

export const pageUrl = () => location.href.replace(/#.*/, "");

/** Once a link is open it is the user's own work, which a reload must not replace with the link again. */
export const clearFragment = () => history.replaceState(null, "", pageUrl());

/** Acts on the address's fragment, now and whenever it changes. */
export function followAddress(onLesson: (id: string, step?: string) => void) {
  const follow = () => {
    const [, key, value] = /^#(\w+)=(.*)/.exec(location.hash) ?? [];
    if (key === "s") void openLink(value, clearFragment);
    if (key === "lesson") onLesson(...(value.split("/") as [string, string?]));
    else if (key === undefined) leaveAside();
  };
  addEventListener("hashchange", follow);
  follow();
}
