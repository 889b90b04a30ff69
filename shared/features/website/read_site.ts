/** An address, as typed → the text of that page and of the site's pages that matter. */
import { WEBSITE_LIMITS } from "../../base/limits.ts";
import type { WebsiteSettings } from "../../base/settings.ts";
import type { WebsiteProgress, WebsiteResponse } from "../../contract/website.ts";
import { isSameSite, type TypedAddress } from "./address.ts";
import { Fetcher, type VetRedirect } from "./fetcher.ts";
import { literalIp } from "./guard.ts";
import { choosePages, pageKey } from "./links.ts";
import type { Network } from "./network.ts";
import { type Page, readPage } from "./page.ts";
import { Refusal } from "./refusals.ts";
import { siteText } from "./site_text.ts";

export interface Watch {
  onProgress?(progress: WebsiteProgress): void;
  signal?: AbortSignal;
}

export interface SiteOptions extends Watch, WebsiteSettings {
  network: Network;
}

/** What a browser would try next: with www, or, if no scheme was typed, without TLS. */
function secondGuess({ url, hasScheme }: TypedAddress, refusal: Refusal): URL | undefined {
  const guess = new URL(url);
  if (refusal.is("no_such_site") && !url.hostname.startsWith("www.") && !literalIp(url)) {
    guess.hostname = `www.${url.hostname}`;
  } else if (refusal.is("unreachable") && !hasScheme) guess.protocol = "http:";
  return guess.href === url.href ? undefined : guess;
}

/** The site is there, so a mistyped or old path is the likeliest fault. */
function withHomeAdvice(error: unknown, { origin, href }: URL): unknown {
  if (!(error instanceof Refusal && error.is("no_such_page")) || href === `${origin}/`) {
    return error;
  }
  const advice = `Try the site's home address, ${origin}, or paste the page's text instead`;
  return new Refusal("no_such_page", error.reason, advice);
}

async function fetchFirst(fetcher: Fetcher, typed: TypedAddress): Promise<Page> {
  const fetched = await fetcher.page(typed.url).catch((error) => {
    const guess = error instanceof Refusal && secondGuess(typed, error);
    if (!guess) throw withHomeAdvice(error, typed.url);
    return fetcher.page(guess).catch((second) => {
      throw second instanceof Refusal && second.is("no_such_site", "unreachable")
        ? error
        : withHomeAdvice(second, guess);
    });
  });
  const page = readPage(fetched);
  if (!page.movedTo || page.movedTo.href === page.url.href) return page;
  if (page.refusal?.is("refused")) throw page.refusal;
  return readPage(await fetcher.page(page.movedTo, undefined, 1));
}

/** An intranet's origin may be typed without its "http://" too. */
function withExemptScheme(typed: TypedAddress, exemptOrigins: readonly string[]): TypedAddress {
  const plain = new URL(typed.url.href.replace(/^https:/, "http:"));
  const isPlain = !typed.hasScheme && exemptOrigins.includes(plain.origin) &&
    !exemptOrigins.includes(typed.url.origin);
  return isPlain ? { url: plain, hasScheme: true } : typed;
}

async function readPages(
  fetcher: Fetcher,
  typed: TypedAddress,
  { onProgress }: Watch,
): Promise<WebsiteResponse> {
  const report = ({ href }: URL, state: WebsiteProgress["state"]): void =>
    onProgress?.({ address: href, state });
  report(typed.url, "reading");
  const first = await fetchFirst(fetcher, typed);
  if (first.refusal?.is("refused")) throw first.refusal;
  report(typed.url, first.refusal ? "skipped" : "read");

  const vet: VetRedirect = (url) => {
    if (!isSameSite(url, first.url)) throw new Refusal("bad_redirect", "It leads to another site");
    if (pageKey(url) !== pageKey(first.url)) return;
    throw new Refusal("bad_redirect", "It leads back to the first page");
  };
  const readOther = async (url: URL): Promise<Page | Pick<Page, "url" | "refusal">> => {
    report(url, "reading");
    const page = await fetcher.page(url, vet).then(readPage, (refusal) => {
      if (refusal instanceof Refusal) return { url, refusal };
      throw refusal;
    });
    report(url, page.refusal ? "skipped" : "read");
    return page;
  };
  const chosen = choosePages(first.url, first.links, WEBSITE_LIMITS.pages - 1);
  const all = [first, ...await Promise.all(chosen.map(readOther))];
  // A front page may be only a picture and a menu.
  const readable = all.filter((page): page is Page => !page.refusal);
  if (readable.length === 0) throw first.refusal;
  const { pages, skipped } = siteText(readable);
  const refused = all.flatMap(({ url, refusal }) =>
    refusal ? [{ address: url.href, reason: refusal.reason }] : []
  );
  return { pages, skipped: [...refused, ...skipped] };
}

/** Throws a `Refusal` when nothing could be read. Any other page that fails is named in `skipped`. */
export async function readSite(
  typed: TypedAddress,
  options: SiteOptions,
): Promise<WebsiteResponse> {
  const { network, exemptOrigins, timeoutSeconds } = options;
  const deadline = new AbortController();
  const reason = `The site was too slow: we wait ${timeoutSeconds} seconds for its pages`;
  const timer = setTimeout(
    () => deadline.abort(new Refusal("too_slow", reason)),
    1000 * timeoutSeconds,
  );
  const signal = AbortSignal.any([deadline.signal, ...options.signal ? [options.signal] : []]);
  try {
    const fetcher = new Fetcher({ network, exemptOrigins, signal });
    return await readPages(fetcher, withExemptScheme(typed, exemptOrigins), options);
  } finally {
    clearTimeout(timer);
    deadline.abort();
  }
}
