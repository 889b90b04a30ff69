import { escapeHtml } from "../../base/text/escape.ts";
import type { Block } from "../../contract/import.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { outlineOf } from "./outline.ts";
import type { Snapshot } from "./snapshot.ts";

const STYLE = `
:root { color-scheme: light dark; --ink: #1f2a2a; --soft: #566363; --page: #f7f4ee; --card: #fff;
  --line: #ddd6c8; --accent: #0f6157; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e9e6df; --soft: #a5b0ad; --page: #151a1a; --card: #1e2525; --line: #333d3c;
    --accent: #7fd1c3; }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.55 system-ui, sans-serif; }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
  gap: 1rem; max-width: 64rem; margin: auto; padding: 2.5rem 1.25rem; overflow-wrap: anywhere; }
section { padding: 1.25rem; border: 1px solid var(--line); border-radius: 12px;
  background: var(--card); break-inside: avoid; }
section:first-child { border: 0; padding: 0 0 .5rem; background: none; }
section:first-child, section:last-child, .spoken section:nth-child(2) { grid-column: 1 / -1; }
.spoken section:nth-child(2) p { max-width: 42rem; margin-top: .8rem; font: 1.2rem/1.55 Georgia, serif; }
h1, h2 { margin: 0; font-family: Georgia, serif; line-height: 1.2; }
h1 { font-size: 2.4rem; }
h2 { color: var(--accent); font-size: 1.3rem; }
h3 { margin: 1rem 0 0; color: var(--soft); font-size: .75rem; letter-spacing: .06em;
  text-transform: uppercase; }
p, ol, ul { margin: .2rem 0 0; }
ol, ul { padding-inline-start: 1.25rem; }
p, li { white-space: pre-wrap; }
@media print { body { background: none; } }`;

function element(tag: string, text: string): string {
  return `<${tag} dir="auto">${escapeHtml(text)}</${tag}>`;
}

function blockHtml(block: Block): string {
  if (block.kind === "heading") return element(`h${block.level}`, block.text);
  if (block.kind === "paragraph") return element("p", block.text);
  const tag = block.ordered ? "ol" : "ul";
  return `<${tag}>${block.items.map((item) => element("li", item)).join("")}</${tag}>`;
}

/** One page that needs no other file, runs no script and makes no request. */
export function toHtml(definition: PublicDefinition, snapshot: Snapshot): string {
  const sections = outlineOf(definition, snapshot)
    .map((blocks) => `<section>\n${blocks.map(blockHtml).join("\n")}\n</section>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(snapshot.title)}</title>
<style>${STYLE}
</style>
</head>
<body>
<main${snapshot.script?.text ? ' class="spoken"' : ""}>
${sections.join("\n")}
</main>
</body>
</html>
`;
}
