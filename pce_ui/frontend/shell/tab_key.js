/** Where Tab leads, in the two places in which Streamlit's own choice misleads. */

addEventListener(
  "keydown",
  (event) => {
    const { key, shiftKey, target } = event;
    if (key !== "Tab" || !(target instanceof Element)) return;
    // Out of a table that takes clicks. Its grid would move a cell, and so choose that row.
    if (target.closest("[class*=st-key-what-if-table]")) event.stopPropagation();
    else if (!shiftKey && target.matches("[data-testid=stPopoverButton][aria-expanded=true]"))
      enterPopover();
  },
  true,
);

/** An open popover lies last in the page, far from its button. */
function enterPopover() {
  const body = [...document.querySelectorAll("[data-testid=stPopoverBody]")].at(-1);
  if (!(body instanceof HTMLElement)) return;
  body.tabIndex = -1;
  body.focus({ preventScroll: true });
}
