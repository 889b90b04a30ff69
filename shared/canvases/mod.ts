import type { CoachedAgent } from "../definition/definition.ts";
import { fullBrief } from "./value_canvas/brief.ts";
import { shortBrief } from "./value_canvas/examples.ts";
import { valueCanvas } from "./value_canvas/mod.ts";

export const coachedValueCanvas: CoachedAgent = {
  ...valueCanvas,
  briefs: { full: fullBrief, short: shortBrief },
};
