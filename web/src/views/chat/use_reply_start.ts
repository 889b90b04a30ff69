import { type RefObject, useEffect, useRef } from "react";

/** With any of these, the owner takes the scrolling over. */
const OWN_MOVES = ["wheel", "touchmove", "pointerdown", "keydown", "focusin"];
const MARGIN_PIXELS = 12;

function align(list: HTMLElement): void {
  // The list is laid out from its end, so 0 is the newest message.
  list.scrollTo(0, 0);
  const reply = list.querySelector(".messages > .reply:last-child");
  if (!reply) return;
  const room = reply.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (room < 0) list.scrollTo(0, room - MARGIN_PIXELS);
}

/**
 * Shows the end of the chat, unless that would hide the start of the newest reply. It does so from
 * each message that is `sent` until the owner moves in the list.
 */
export function useReplyStart(scroller: RefObject<HTMLElement | null>, sent: unknown): void {
  const following = useRef<AbortController>(undefined);

  useEffect(() => {
    const list = scroller.current;
    const flow = list?.firstElementChild;
    if (!list || !flow || (!sent && following.current)) return;
    following.current?.abort();
    const { signal } = following.current = new AbortController();
    const observer = new ResizeObserver(() => align(list));
    observer.observe(flow);
    signal.addEventListener("abort", () => observer.disconnect());
    for (const type of OWN_MOVES) {
      list.addEventListener(type, () => following.current?.abort(), { signal, passive: true });
    }
  }, [sent]);

  useEffect(() => () => {
    following.current?.abort();
    following.current = undefined;
  }, []);
}
