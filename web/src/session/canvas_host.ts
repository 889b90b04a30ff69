import type { ValueCanvasClient } from "../../../shared/client/mod.ts";

export interface CanvasHost {
  client: ValueCanvasClient;
  storageKey: string;
  /** Tells this browser's other tabs to fetch again. */
  announce(): void;
}
