import type { Drafts } from "../../../shared/draft/section_state.ts";
import type { OpenCanvas } from "./open_canvas.ts";

/** Each section as it is on screen, saved or not. */
export function draftsOf({ drafts }: OpenCanvas): Drafts {
  return Object.fromEntries([...drafts].map(([id, { state }]) => [id, { content: state.value }]));
}
