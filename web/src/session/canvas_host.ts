import type { ValueCanvasClient } from "../../../shared/client/mod.ts";
import type { Definitions } from "./definitions.ts";

export interface CanvasHost {
  client: ValueCanvasClient;
  definitions: Definitions;
  storageKey: string;
  /** Tells this browser's other tabs to fetch again. */
  announce(): void;
}
