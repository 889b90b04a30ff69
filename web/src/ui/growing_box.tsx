import type { ComponentProps, KeyboardEvent, ReactNode } from "react";

/** Safari sends the Enter that confirms a composed word with this code, and no other sign. */
const COMPOSING_KEY_CODE = 229;

/** Enter, unless it confirms a word that an input method is composing. */
export function isEnter({ key, keyCode, nativeEvent }: KeyboardEvent): boolean {
  return key === "Enter" && !nativeEvent.isComposing && keyCode !== COMPOSING_KEY_CODE;
}

/** A text box as tall as its text. An unseen copy sets the height, so nothing is measured. */
export function GrowingBox(props: ComponentProps<"textarea"> & { value: string }): ReactNode {
  return (
    <span className="growing-box" data-text={props.value}>
      <textarea dir="auto" rows={1} {...props} />
    </span>
  );
}
