/** Gives the focus to an element that is not a control, without making it a stop for Tab or for later clicks. */
export function standIn(element: HTMLElement) {
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    const onBlur = () => {
      // Leaving the window also blurs, but the element has the focus again on return.
      if (document.activeElement === element) return;
      element.removeAttribute("tabindex");
      element.removeEventListener("blur", onBlur);
    };
    element.addEventListener("blur", onBlur);
  }
  element.focus({ preventScroll: true });
  return document.activeElement === element;
}

/**
 * When the focused control is removed or disabled, the nearest thing around it that remains takes the focus, or that
 * thing's child marked `data-heir`. It never goes to just any neighbour, which a second Enter would then press.
 */
export function keepFocus(root: HTMLElement) {
  let path: HTMLElement[] = [];
  root.addEventListener("focusin", (event) => {
    path = event.composedPath().filter((node) => node instanceof HTMLElement);
  });
  const isUsable = (element: HTMLElement) => element.isConnected && !element.matches(":disabled");
  new MutationObserver(() => {
    const [focused, ...around] = path;
    if (!focused || isUsable(focused)) return;
    path = [];
    if (document.activeElement !== document.body && document.activeElement !== focused) return;
    around
      .filter(isUsable)
      .some((parent) => standIn(parent.querySelector<HTMLElement>(":scope > [data-heir]:not(:disabled)") ?? parent));
  }).observe(root, { subtree: true, childList: true, attributeFilter: ["disabled"] });
}
