import type { OpenCanvas } from "../../session/open_canvas.ts";

/** What the cards and buttons in the chat work with. */
export interface ChatActions {
  canvas: OpenCanvas;
  /** Sends a button's payload. `label` stands for it in the chat. */
  press(payload: string, label: string): void;
  /** Adds words to the message box, and gives it the focus. The form has no such box. */
  quote?(words: string): void;
  /** A link to a view was followed. A narrow screen has to bring that pane forward. */
  onFollow(): void;
  showMemory(): void;
}
