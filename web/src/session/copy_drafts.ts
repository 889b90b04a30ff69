import { storedKeys } from "../base/storage.ts";
import type { OpenCanvas } from "./open_canvas.ts";

/** Takes up typing that an earlier page left unsaved, whichever view is open. */
export async function recoverCopy(canvas: OpenCanvas): Promise<void> {
  if (storedKeys("localStorage", `${canvas.host.storageKey}:copy:`).length === 0) return;
  const shelf = (await import("./copy_shelf.ts")).shelfOf(canvas);
  if (!shelf.state.voice) await shelf.load();
}
