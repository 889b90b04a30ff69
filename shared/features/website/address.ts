/** What a person typed → the address that they meant. */
import { normalized } from "../../base/text/clean.ts";
import { Refusal } from "./refusals.ts";

const OPENERS = "<([{\"'“‘«";
const CLOSERS = ">]}\"'”’».,;:!?。 ";
/** With the slips that people make in it. */
const WEB_SCHEME = /^(?:h?ttp(s?)(?::+\/*|;?\/\/+)\s*)+/i;
const OTHER_SCHEME = /^[a-z][a-z\d+-]*:(?!\d+(?:[/?#]|$))/i;
const EMAIL = /^(?:mailto:)?[^\s@/:]+@([^\s@/:]+)$/i;

export interface TypedAddress {
  url: URL;
  /** Whether it was the person, and not we, who chose https or http. */
  hasScheme: boolean;
}

/** Without the quotes and the sentence's punctuation that come along when it is copied. */
function unwrapped(typed: string): string {
  const text = typed.replace(/\p{Cf}/gu, "").trim();
  let [start, end] = [0, text.length];
  while (start < end && OPENERS.includes(text[start])) start++;
  const isStray = (mark: string): boolean =>
    mark === ")" ? !text.includes("(", start) : CLOSERS.includes(mark);
  while (end > start && isStray(text[end - 1])) end--;
  return text.slice(start, end).trim();
}

/** Throws a `Refusal` for what cannot be a page's address. Whether it may be read is not decided. */
export function parseAddress(typed: string): TypedAddress {
  const isBareIpv6 = /^\s*\[[\da-f:.]+\]|\/\[[\da-f:.]+\]\s*$/i.test(typed);
  const text = isBareIpv6 ? typed.trim() : unwrapped(typed);
  const domain = EMAIL.exec(text)?.[1];
  if (domain) throw new Refusal("bad_address", "That is an e-mail address, not a website's");
  const scheme = WEB_SCHEME.exec(text);
  if (!scheme && OTHER_SCHEME.test(text)) {
    throw new Refusal("bad_address", "Only addresses that start with http or https can be read");
  }
  const rest = text.slice(scheme?.[0].length).replace(/^\/\//, "");
  const isSecure = !scheme || scheme[1] !== "";
  const url = /^[/\\]/.test(rest) ? null : URL.parse(`http${isSecure ? "s" : ""}://${rest}`);
  const isHost = url && /^(?:\[.+\]|[\w-]+(?:\.[\w-]+)*\.?)$/.test(url.hostname);
  // One word is a business's name, or a number that a URL would take for an IP address.
  const isOneWord = !scheme && !/[.:。]|^localhost\b/i.test(normalized(rest, "NFKC").split("/")[0]);
  if (!url || !isHost || isOneWord) {
    throw new Refusal("bad_address", "That is not a website's address");
  }
  url.hash = "";
  return { url, hasScheme: !!scheme };
}

export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^www\./, "").replace(/\.$/, "");
}

/** With or without www, and by either scheme. */
export function isSameSite(one: URL, other: URL): boolean {
  return bareHost(one) === bareHost(other) && one.port === other.port;
}
