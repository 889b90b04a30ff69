/** The canvas types, checked as this module loads, so that a mistake stops whatever starts. */
import type { CanvasDefinition } from "../definition/definition.ts";
import { parseDefinitions } from "../definition/parse.ts";
import * as list from "./list.ts";

const { valueCanvas, ...others } = list;

/** The default first, then the others by the names that list them. */
export const CANVAS_TYPES: readonly CanvasDefinition[] = parseDefinitions({
  valueCanvas,
  ...others,
});

/** What a document is when its request names no type. */
export const DEFAULT_CANVAS_TYPE: CanvasDefinition = CANVAS_TYPES[0];
