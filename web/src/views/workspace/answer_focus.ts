/** Keeps the focus where the owner answers: the chat's message box, or where the form begins. */
import { type RefObject, useEffect } from "react";

const INPUT = ".coach-pane :is(#message:enabled, [data-first])";

export function focusAnswer(): void {
  document.querySelector<HTMLElement>(INPUT)?.focus();
}

/**
 * Gives it the focus as soon as it is there, if `atFirst`, and whenever the control that the owner
 * last used in the pane goes away. It never takes the focus from something else.
 */
export function useAnswerFocus(pane: RefObject<HTMLElement | null>, atFirst: boolean): void {
  useEffect(() => {
    const element = pane.current;
    if (!element) return;
    let isOwed = atFirst;
    let lastUsed: Element | null = null;

    function note({ target }: Event): void {
      isOwed = false;
      const isInside = target instanceof Element && element?.contains(target);
      lastUsed = isInside ? target.closest("button, input, textarea") : null;
    }

    function restore(): void {
      isOwed ||= lastUsed?.isConnected === false;
      if (isOwed && document.activeElement === document.body) focusAnswer();
    }

    const listening = new AbortController();
    // Safari gives a clicked button no focus.
    for (const type of ["focusin", "click"]) {
      document.addEventListener(type, note, { capture: true, signal: listening.signal });
    }
    const observer = new MutationObserver(restore);
    observer.observe(element, { subtree: true, childList: true, attributeFilter: ["disabled"] });
    restore();
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);
}
