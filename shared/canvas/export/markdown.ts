import { escapeMarkdown } from "../../text/escape.ts";
import type { AgentDefinition } from "../definition.ts";
import { type Block, outlineOf } from "./outline.ts";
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

export function toMarkdown(agent: AgentDefinition, snapshot: Snapshot): string {
  return `${outlineOf(agent, snapshot).flat().map(blockMarkdown).join("\n\n")}\n`;
}
