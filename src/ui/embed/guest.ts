/** Leaves the scrolling and the focus to the page around the frame. */
export function behaveAsGuest() {
  // The drawing never hears of a plain wheel or of one finger, so the browser scrolls. A pinch comes with Ctrl.
  const early = { capture: true, passive: true };
  addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), early);
  addEventListener("touchstart", (event) => event.touches.length > 1 || event.stopPropagation(), early);

  // Both of these reach out of a frame. Guarding them here holds for every part of the page that may be shown in one.
  /* eslint-disable @typescript-eslint/unbound-method -- Each is called on its element. */
  const { focus, scrollIntoView } = HTMLElement.prototype;
  /* eslint-enable @typescript-eslint/unbound-method */
  HTMLElement.prototype.focus = function () {
    if (document.hasFocus()) focus.call(this, { preventScroll: true });
  };
  HTMLElement.prototype.scrollIntoView = function () {
    if (document.hasFocus()) scrollIntoView.call(this, { block: "nearest" });
  };
}
