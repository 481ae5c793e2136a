/** Streamlit puts an open popover last in the page. Tab on its button leads into it all the same. */

document.addEventListener("keydown", ({ key, shiftKey, target }) => {
  if (key !== "Tab" || shiftKey || !(target instanceof Element)) return;
  if (!target.matches("[data-testid=stPopoverButton][aria-expanded=true]")) return;
  const body = [...document.querySelectorAll("[data-testid=stPopoverBody]")].at(-1);
  if (!(body instanceof HTMLElement)) return;
  body.tabIndex = -1;
  body.focus({ preventScroll: true });
});
