import { useEffect, useEffectEvent } from "react";

const FIELDS = "input:not([type=checkbox], [type=radio], [type=range]), textarea, select";

/** Whether the keyboard belongs to a field, a menu or a dialog. */
export const isTyping = ({ target }: Event) =>
  (target instanceof Element && target.matches(FIELDS)) ||
  document.querySelector("dialog[open], :popover-open") !== null;

/** Keys as `KeyboardEvent.key` has them, with letters in capitals when Shift is down. "mod+" is Ctrl or ⌘. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const steers = event.key.startsWith("Arrow") && event.target instanceof HTMLInputElement;
    if (event.altKey || event.defaultPrevented || steers || isTyping(event)) return;
    const key = event.key.length > 1 ? event.key : event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
    const action = actions[(event.ctrlKey || event.metaKey ? "mod+" : "") + key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
