import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { blocksOf, pageIsScript, spokenPart } from "../../../../shared/definition/page.ts";
import { composeWith } from "../../../../shared/definition/prose.ts";
import type { PageBlock } from "../../../../shared/definition/schema/page.ts";
import { secondsToSay } from "../../../../shared/definition/script.ts";
import type { CanvasFields } from "../../../../shared/definition/values.ts";
import { namesIn } from "../../../../shared/definition/wording.ts";

/** Each spoken block's words. Where the page is the script, `cue` is when they start: "1:05". */
export type Speech = Map<PageBlock, { text: string; cue?: string }>;

function onClock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export function speechOf(definition: PublicDefinition, fields: CanvasFields): Speech {
  const isTimed = pageIsScript(definition);
  const speech: Speech = new Map();
  const names = namesIn(definition, fields);
  let said = "";
  for (const block of blocksOf(definition.page).filter(({ spoken }) => spoken)) {
    const text = composeWith(spokenPart(definition, block), fields, names);
    speech.set(block, { text, cue: isTimed && text ? onClock(secondsToSay(said)) : undefined });
    said += ` ${text}`;
  }
  return speech;
}
