import { ArrowUp, Square } from "lucide-react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useLayoutEffect,
} from "react";
import { LIMITS } from "../../../../shared/base/limits.ts";
import { countCharacters, isBlank } from "../../../../shared/base/text/clean.ts";
import { useStore } from "../../base/store.ts";
import type { Conversation } from "../../session/conversation.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";

/** Safari sends the Enter that confirms a composed word with this code, and no other sign. */
const COMPOSING_KEY_CODE = 229;

interface Props {
  conversation: Conversation;
  box: RefObject<HTMLTextAreaElement | null>;
  /** Shown above the box, and read out with it. */
  children: ReactNode;
}

export function Composer({ conversation, box, children }: Props): ReactNode {
  const { text } = useStore(conversation.unsent);
  const stopping = useAction();
  const excess = countCharacters(text) - LIMITS.message_characters;
  const ready = conversation.canSend && !isBlank(text) && excess <= 0;

  useLayoutEffect(() => {
    if (!box.current) return;
    box.current.style.height = "auto";
    if (text && box.current.scrollHeight) {
      box.current.style.height = `${box.current.scrollHeight}px`;
    }
  }, [text]);

  function send(): void {
    if (!ready) return;
    conversation.unsent.set({ text: "" });
    conversation.send(text);
    box.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const composing = event.nativeEvent.isComposing || event.keyCode === COMPOSING_KEY_CODE;
    // A phone's keyboard has no Shift+Enter, and lists need line breaks.
    const byTouch = matchMedia("(pointer: coarse)").matches;
    if (event.key !== "Enter" || event.shiftKey || composing || byTouch) return;
    event.preventDefault();
    send();
  }

  /** A click on the frame, or on Send while it is disabled, leaves the cursor in the box. */
  function keepFocus(event: MouseEvent): void {
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    box.current?.focus();
  }

  function stop(): void {
    stopping.run(() => conversation.stop());
    box.current?.focus();
  }

  return (
    <div className="composer-area">
      <div id="message-context">{children}</div>
      <div className="composer" onMouseDown={keepFocus}>
        <textarea
          ref={box}
          id="message"
          aria-label="Your message"
          aria-describedby="message-context"
          placeholder="Type your answer…"
          dir="auto"
          rows={1}
          value={text}
          onChange={(event) => conversation.unsent.set({ text: event.target.value })}
          onKeyDown={onKeyDown}
        />
        {/* Neither takes the other's place, where it would get the second half of a double click. */}
        {conversation.isBusy && (
          <Button icon={Square} label="Stop" busy={stopping.busy} onClick={stop} />
        )}
        <Button look="primary" icon={ArrowUp} label="Send" disabled={!ready} onClick={send} />
      </div>
      {excess > 0
        ? (
          <p className="inline-error" role="alert">
            A message may be {LIMITS.message_characters.toLocaleString("en")}{" "}
            characters at most. This one is {excess.toLocaleString("en")} over.
          </p>
        )
        : <p className="composer-hint">Enter sends. Shift+Enter starts a new line.</p>}
    </div>
  );
}
