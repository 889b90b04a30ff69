import { escapeMarkdown } from "../../base/text/escape.ts";
import type { Block } from "../../contract/import.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { outlineOf } from "./outline.ts";
import type { Snapshot } from "./snapshot.ts";

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `${"#".repeat(block.level)} ${escapeMarkdown(block.text)}`;
    case "paragraph":
      return escapeMarkdown(block.text);
    case "list":
      return block.items
        .map((item, index) => `${block.ordered ? `${index + 1}.` : "-"} ${escapeMarkdown(item)}`)
        .join("\n");
  }
}

export function toMarkdown(definition: PublicDefinition, snapshot: Snapshot): string {
  return `${outlineOf(definition, snapshot).flat().map(blockMarkdown).join("\n\n")}\n`;
}
