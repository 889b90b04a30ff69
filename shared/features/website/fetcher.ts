/** Fetches the pages of one reading. Every request, a redirect's or robots.txt's too, is guarded. */
import { IMPORT_LIMITS, WEBSITE_LIMITS } from "../../base/limits.ts";
import { pause } from "../../base/time.ts";
import { declaredEncoding } from "../html/charset.ts";
import { Allowance } from "./allowance.ts";
import { isPublicIp, literalIp, type Objection, objectionTo } from "./guard.ts";
import { type Answer, get, type Head, type Wanted } from "./http.ts";
import type { Connection, Network } from "./network.ts";
import { Refusal } from "./refusals.ts";
import { type MayRead, readRobots, ROBOTS_BYTES } from "./robots.ts";

export interface FetcherOptions {
  network: Network;
  exemptOrigins: readonly string[];
  /** Ends every request, which then throws its reason. */
  signal: AbortSignal;
}

export interface FetchedPage {
  /** After any redirects. */
  url: URL;
  html: string;
}

/** Whether a redirect is worth following. It throws a `Refusal` if not. */
export type VetRedirect = (url: URL) => void;

const REDIRECTS = [301, 302, 303, 307, 308];
/** An address that drops packets must leave time for the next. */
const CONNECT_MILLISECONDS = 4000;
const ADDRESSES_TRIED = 2;
const OBJECTIONS: Record<Objection, string> = {
  scheme: "does not start with http or https",
  credentials: "has a user name or password in it",
  private: "is on a private network, not the public internet",
  port: "uses a port that websites do not",
};
const FILE_KINDS: readonly [RegExp, string][] = [
  [/pdf/, "a PDF"],
  [/^image/, "an image"],
  [/^(?:audio|video)/, "a recording"],
];

function objection(kind: Objection, isRedirect: boolean): Refusal {
  const subject = isRedirect ? "The site redirects to an address that" : "That address";
  const fault = kind === "private" ? "private" : "bad";
  return new Refusal(
    `${fault}_${isRedirect ? "redirect" : "address"}`,
    `${subject} ${OBJECTIONS[kind]}`,
  );
}

function tooLarge(): Refusal {
  const megabytes = WEBSITE_LIMITS.page_bytes / 1e6;
  return new Refusal("too_large", `The page is too large: we read up to ${megabytes} MB`);
}

function notAPage(type: string): Refusal {
  const kind = FILE_KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? "a file";
  return new Refusal("not_a_page", `That address is ${kind}, not a web page`);
}

function isChallenge({ headers }: Head): boolean {
  return ["cf-mitigated", "x-amzn-waf-action", "sg-captcha", "x-vercel-mitigated"]
    .some((name) => headers.has(name));
}

function requireSuccess(head: Head): void {
  const { status } = head;
  if (isChallenge(head)) {
    throw new Refusal("refused", "The site lets in only visitors who pass its check for robots");
  }
  if (status < 300) return;
  if (status === 401) throw new Refusal("refused", "The site asks for a password (HTTP 401)");
  if (status === 404 || status === 410) {
    throw new Refusal("no_such_page", `The site has no page at that address (HTTP ${status})`);
  }
  if (status >= 500 && status < 600) {
    throw new Refusal("unreachable", `The site answered with an error (HTTP ${status})`);
  }
  throw new Refusal("refused", `The site refused to let us read the page (HTTP ${status})`);
}

function isRedirect({ status, headers }: Head): boolean {
  return REDIRECTS.includes(status) && headers.has("location");
}

function pageBytes(head: Head): number {
  requireSuccess(head);
  const type = head.headers.get("content-type")?.toLowerCase();
  if (type && !/^(?:text\/html|application\/xhtml\+xml)/.test(type)) throw notAPage(type);
  if (Number(head.headers.get("content-length")) > WEBSITE_LIMITS.page_bytes) throw tooLarge();
  return WEBSITE_LIMITS.page_bytes;
}

/** A page that names no encoding, or wrongly names UTF-8, is most often in Windows-1252. */
function decodePage({ body, headers }: Answer): string {
  const encoding = declaredEncoding(body, headers.get("content-type")) ?? "utf-8";
  const html = new TextDecoder(encoding).decode(body);
  const isOther = encoding === "utf-8" && html.includes("\ufffd") &&
    !/[^\0-\x7f\ufffd]/.test(html);
  return isOther ? new TextDecoder("windows-1252").decode(body) : html;
}

function close(connection: Connection): void {
  try {
    connection.close();
  } catch {
    // A failed handshake has closed it already.
  }
}

export class Fetcher {
  readonly #options: FetcherOptions;
  readonly #allowance = new Allowance();
  readonly #addresses = new Map<string, Promise<string[]>>();
  readonly #robots = new Map<string, Promise<MayRead>>();
  readonly #aborted: Promise<never>;

  constructor(options: FetcherOptions) {
    const { signal } = this.#options = options;
    this.#aborted = new Promise((_, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    });
    this.#aborted.catch(() => {});
  }

  /** Throws a `Refusal`. */
  async page(start: URL, vet?: VetRedirect, earlierHops = 0): Promise<FetchedPage> {
    const [url, answer] = await this.#follow(start, earlierHops, pageBytes, async (url, hops) => {
      if (hops > 0) vet?.(url);
      if ((await this.#robotsOf(url))(url)) return;
      throw new Refusal("robots", "The site's robots.txt asks programs not to read that page");
    });
    if (answer.isCut) throw tooLarge();
    const html = decodePage(answer);
    const opening = html.slice(0, 1024);
    if (opening.startsWith("%PDF-")) throw notAPage("pdf");
    const isMarkup = answer.headers.has("content-type") || /<[a-z!]/i.test(opening);
    if (!isMarkup || opening.split("\0").length > 4) throw notAPage("");
    return { url, html };
  }

  async #follow(
    start: URL,
    earlierHops: number,
    wanted: Wanted,
    permit?: (url: URL, hops: number) => Promise<void>,
  ): Promise<[URL, Answer]> {
    let url: URL | null = start;
    for (let hops = earlierHops; hops <= WEBSITE_LIMITS.redirects; hops++) {
      const hosts = await this.#checkedHosts(url, hops > 0);
      await permit?.(url, hops);
      const answer = await this.#get(url, hosts, (head) => isRedirect(head) ? 0 : wanted(head));
      if (!isRedirect(answer)) return [url, answer];
      url = URL.parse(answer.headers.get("location")!, url);
      if (!url) throw new Refusal("bad_redirect", "The site redirects to something unreadable");
      url.hash = "";
    }
    throw new Refusal("bad_redirect", "The site redirects too many times");
  }

  /** The only way to a host that `#get` may connect to. */
  async #checkedHosts(url: URL, isRedirect: boolean): Promise<string[]> {
    const { exemptOrigins, network, signal } = this.#options;
    signal.throwIfAborted();
    const kind = objectionTo(url, exemptOrigins);
    if (kind) throw objection(kind, isRedirect);
    if (url.href.length > IMPORT_LIMITS.address_characters) {
      throw new Refusal(isRedirect ? "bad_redirect" : "bad_address", "The address is too long");
    }
    const { hostname } = url;
    const ip = literalIp(url);
    if (ip || exemptOrigins.includes(url.origin)) return [ip ?? hostname];

    const lookup = this.#addresses.get(hostname) ?? network.resolve(hostname, signal);
    this.#addresses.set(hostname, lookup);
    const addresses = await Promise.race([lookup, this.#aborted]).catch(() => {
      signal.throwIfAborted();
      throw new Refusal(
        "unreachable",
        `We could not look up ${hostname}: our name service (DNS) failed`,
        "Try again later, or paste the page's text instead",
      );
    });
    if (addresses.length === 0) {
      throw new Refusal("no_such_site", `We found no website called ${hostname}`);
    }
    if (!addresses.every(isPublicIp)) throw objection("private", isRedirect);
    return addresses;
  }

  #robotsOf({ origin }: URL): Promise<MayRead> {
    const load = async (): Promise<MayRead> => {
      const wanted: Wanted = ({ status }) => status < 300 ? ROBOTS_BYTES : 0;
      const [, { status, body, isCut }] = await this.#follow(
        new URL("/robots.txt", origin),
        0,
        wanted,
      );
      // With no file, all is allowed. With one that cannot be had, nothing is.
      if (status >= 500 && status < 600) {
        throw new Refusal("unreachable", `The site's robots.txt gave an error (HTTP ${status})`);
      }
      if (status === 429) throw new Refusal("refused", "The site asks us to slow down (HTTP 429)");
      if (status < 300 && isCut && body.length === 0) {
        throw new Refusal("too_large", "The site's robots.txt is too large");
      }
      const text = new TextDecoder().decode(body);
      const wholeLines = isCut ? text.slice(0, text.lastIndexOf("\n") + 1) : text;
      return readRobots(origin, wholeLines, this.#allowance);
    };
    const robots = this.#robots.get(origin) ?? load();
    this.#robots.set(origin, robots);
    return robots;
  }

  async #connect(url: URL, hosts: string[]): Promise<Connection> {
    const { network, signal } = this.#options;
    const isSecure = url.protocol === "https:";
    const port = Number(url.port) || (isSecure ? 443 : 80);
    const tlsName = isSecure ? literalIp(url) ?? url.hostname.replace(/\.$/, "") : undefined;
    for (const host of hosts.slice(0, ADDRESSES_TRIED)) {
      signal.throwIfAborted();
      const settled = new AbortController();
      const connecting = network.connect({ host, port, tlsName });
      const connection = await Promise
        .race([connecting, this.#aborted, pause(CONNECT_MILLISECONDS, settled.signal)])
        .catch(() => {});
      settled.abort();
      if (connection) return connection;
      // It cannot be cancelled.
      connecting.then(close, () => {});
    }
    signal.throwIfAborted();
    throw new Refusal("unreachable", `We could not connect to ${url.host}`);
  }

  async #get(url: URL, hosts: string[], wanted: Wanted): Promise<Answer> {
    const connection = await this.#connect(url, hosts);
    try {
      return await Promise.race([get(connection, url, wanted, this.#allowance), this.#aborted]);
    } catch (error) {
      this.#options.signal.throwIfAborted();
      if (error instanceof Refusal) throw error;
      const isCertificate = /certificate/i.test(String(error));
      throw new Refusal(
        "unreachable",
        isCertificate
          ? `The security certificate of ${url.host} is not valid`
          : `The answer from ${url.host} was broken or cut short`,
      );
    } finally {
      close(connection);
    }
  }
}
