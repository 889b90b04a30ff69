import type { CoachedAgent } from "../definition.ts";
import { valueCanvas } from "../value_canvas.ts";
import { fullBrief } from "./full.ts";
import { shortBrief } from "./short.ts";

export const coachedValueCanvas: CoachedAgent = {
  ...valueCanvas,
  briefs: { full: fullBrief, short: shortBrief },
};
