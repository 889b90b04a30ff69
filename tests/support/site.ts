/**
 * An invented business's website on loopback. Its people, clients and figures are all made up.
 *
 * `stackTests({ site: true })` starts it as `stack.site`, and lets the functions read it. By hand:
 * `startSite()`, and give the functions `site.env`, which exempts its origin from the address rule.
 * Reading `site.url` gives the five pages of `SITE_PAGES`, which state `SITE_FACTS`.
 *
 * For a refusal, read `site.url + path`, with a path from `REFUSED_PATHS`. "/slow" never answers, so
 * set WEBSITE_TIMEOUT_SECONDS low. `site.privateUrl` is a second loopback server that is not exempt,
 * and `site.privateRequests` must stay empty. One user may read six sites a minute.
 * Give the functions no other host's name: they would look it up.
 */
import { gzipSync } from "node:zlib";
import { WEBSITE_LIMITS } from "../../shared/base/limits.ts";
import { SITE_HTML } from "./site_pages.ts";

export { ORDERS, SITE_FACTS, SITE_PAGES } from "./site_pages.ts";

/** With the `cause` that each is refused for. */
export const REFUSED_PATHS = {
  "/to-private": "private_redirect",
  "/loop": "bad_redirect",
  "/huge": "too_large",
  "/bomb": "too_large",
  "/slow": "too_slow",
  "/brochure.pdf": "not_a_page",
  "/app": "needs_javascript",
  "/forbidden": "refused",
  "/challenge": "refused",
  "/drafts/new": "robots",
  "/missing": "no_such_page",
};

export function page(html: BodyInit, headers = {}, status = 200) {
  return new Response(html, {
    status,
    headers: { "Content-Type": "text/html; charset=utf-8", ...headers },
  });
}

export const redirect = (Location: string) =>
  new Response(null, { status: 302, headers: { Location } });

/** A loopback server that lists the paths that it is asked for. */
export function serveOnLoopback(
  answer: (path: string, request: Request) => Response | Promise<Response>,
  tls = {},
) {
  const requests: string[] = [];
  const stopping = new AbortController();
  const stopped = new Promise<Response>((resolve) => {
    stopping.signal.onabort = () => resolve(new Response());
  });
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {}, ...tls },
    (request) => {
      const { pathname } = new URL(request.url);
      requests.push(pathname);
      return Promise.race([answer(pathname, request), stopped]);
    },
  );
  const { port } = server.addr;
  return {
    url: `http://127.0.0.1:${port}`,
    port,
    requests,
    async [Symbol.asyncDispose]() {
      stopping.abort();
      await server.shutdown();
    },
  };
}

export function startSite() {
  const hidden = serveOnLoopback(() => page("<p>This must never be read.</p>"));
  const oversized = () => `<p>${" ".repeat(WEBSITE_LIMITS.page_bytes)}</p>`;
  const others = {
    "/robots.txt": () => new Response("User-agent: *\nDisallow: /drafts/\n"),
    "/to-private": () => redirect(hidden.url),
    "/loop": () => redirect("/loop"),
    "/huge": () => page(oversized()),
    "/bomb": () => page(gzipSync(oversized()), { "Content-Encoding": "gzip" }),
    "/slow": () => new Promise(() => {}),
    "/brochure.pdf": () => page("%PDF-1.7", { "Content-Type": "application/pdf" }),
    "/app": () =>
      page(`<title>App</title><noscript>You need to enable JavaScript to run this app.</noscript>
        <div id="root"></div><script src="/app.js"></script>`),
    "/forbidden": () => page("<h1>Forbidden</h1>", {}, 403),
    "/challenge": () => page("<title>Just a moment...</title><p>Checking your browser.</p>"),
  };
  const site = serveOnLoopback((path) =>
    path in SITE_HTML ? page(SITE_HTML[path]) : others[path]?.() ?? page("Not found", {}, 404)
  );
  return {
    url: site.url,
    requests: site.requests,
    privateUrl: hidden.url,
    privateRequests: hidden.requests,
    env: { WEBSITE_PRIVATE_ORIGINS: site.url },
    async [Symbol.asyncDispose]() {
      await Promise.all([site, hidden].map((server) => server[Symbol.asyncDispose]()));
    },
  };
}
