/**
 * A double-click on a control counts once. By its second click the control has often gone, and
 * another lies under the pointer: the next row's Accept, or a dialog's Delete.
 */
const CONTROLS = "button, a[href], summary, label";
/** A double-click in these selects a word. */
const TEXT = "input, textarea, [contenteditable]";
/** Marks a control that is meant to be pressed in quick succession, such as Undo. */
const REPEATS = "[data-repeats]";

const DOUBLE_TAP_MILLISECONDS = 300;
const DOUBLE_TAP_PIXELS = 24;

function controlOf({ target }: Event): Element | null {
  return target instanceof Element && !target.closest(TEXT) ? target.closest(CONTROLS) : null;
}

export function ignoreSecondClicks(): void {
  let last: PointerEvent | undefined;
  let isRepeatedTap = false;
  let first: Element | null = null;

  // Not every browser counts taps as it counts clicks.
  addEventListener("pointerdown", (event) => {
    isRepeatedTap = event.pointerType === "touch" && last !== undefined &&
      event.timeStamp - last.timeStamp < DOUBLE_TAP_MILLISECONDS &&
      Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < DOUBLE_TAP_PIXELS;
    last = event;
  }, { capture: true });

  function guard(event: MouseEvent): void {
    // A key's click has no count.
    if (event.detail === 0) return;
    const control = controlOf(event);
    if (event.detail === 1 && !isRepeatedTap) {
      if (event.type === "mousedown") first = control;
    } else if (control !== first || (control && !control.matches(REPEATS))) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
  // The press too, or it would move the focus.
  for (const type of ["mousedown", "click"] as const) {
    addEventListener(type, guard, { capture: true });
  }
}
