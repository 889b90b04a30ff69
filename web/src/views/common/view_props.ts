import type { OpenCanvas } from "../../session/open_canvas.ts";

/** What the workspace gives the view in each of its tabs. */
export interface ViewProps {
  canvas: OpenCanvas;
  /** There is a model, and the user has not turned it off. */
  usesModel: boolean;
  /** The operator lets the server read a website. */
  readsWebsites: boolean;
  /** The section for the editor to show. */
  sectionId: string;
  /** Sends a button's payload, and shows the chat beside that section or the one it is on. */
  say(payload: string, label: string, sectionId?: string): void;
  /** Brings the chat or the form to the front, and gives it the focus. */
  showCoach(): void;
  /** Puts words from the draft in the message box, for the user to ask about. */
  quote(words: string): void;
}
