/** After the control that had the focus has gone, gives it to the view's heading. */
export function keepFocusInView(): void {
  requestAnimationFrame(() => {
    if (document.activeElement !== document.body) return;
    document.querySelector<HTMLElement>(".feature-page h2")?.focus({ preventScroll: true });
  });
}
