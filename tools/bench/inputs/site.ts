/** A loopback website whose five pages hold whatever a case puts there. */
import { WEBSITE_LIMITS } from "../../../shared/base/limits.ts";

const MENU = ["about", "services", "clients", "approach"]
  .map((name) => `<a href="/${name}">${name}</a>`).join(" ");
/** Room for the menu, and for robots.txt. */
const SLACK_BYTES = 10_000;

/** The most that each of five pages can have, with all of them read. */
export const PAGE_BYTES = WEBSITE_LIMITS.site_bytes / WEBSITE_LIMITS.pages - SLACK_BYTES;

/** What costs a reader of HTML the most. */
export const MARKUP: Record<string, string> = {
  "nested elements": "<div><span>Deep ",
  "nested lists": "<ul><li>One<li>Two",
  "nested tables": "<table><tr><td>One<td colspan=99 rowspan=99>Two",
  "links": '<nav><a href="/about/our-story?page=2">About our story</a></nav>',
  "scripts and styles": "<style>" + ".old{text-decoration:line-through}".repeat(999) + "</style>" +
    `<script>${"if(a<b)c('</p>');".repeat(999)}</script>`,
};

export interface BenchSite extends AsyncDisposable {
  origin: string;
  /** Repeats the markup to fill so many bytes of each page, and gives the address. */
  fill(markup: string, bytes: number): string;
}

export function startBenchSite(): BenchSite {
  let body = new Uint8Array();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    if (url.endsWith("/robots.txt")) return new Response(null, { status: 404 });
    const start =
      `<nav>${MENU}</nav><p>This invented page is at ${url}, and is for a benchmark.</p>`;
    return new Response(new Blob([start, body]), { headers: { "Content-Type": "text/html" } });
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;
  return {
    origin,
    fill(markup, bytes): string {
      body = new TextEncoder().encode(markup.repeat(Math.ceil(bytes / markup.length)))
        .slice(0, bytes);
      return origin;
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
