/** Which addresses may be fetched. Nothing here touches the network. */
import ipaddr from "ipaddr.js";

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");
/** Public by its number, but Azure answers it from the host. */
const AZURE_HOST = "168.63.129.16";
const LOCAL_NAME =
  /^[^.]*$|\.(?:localhost|localdomain|local|internal|intranet|lan|home|corp|arpa|onion)$/;
/** Any other would let a caller probe a host's services from our address. */
const WEB_PORTS = ["", "80", "443", "8080", "8443"];

/** False for anything but an ordinary address on the internet, so a form that we miss is refused. */
export function isPublicIp(ip: string): boolean {
  if (ipaddr.IPv4.isValidFourPartDecimal(ip)) {
    return ipaddr.IPv4.parse(ip).range() === "unicast" && ip !== AZURE_HOST;
  }
  if (!ipaddr.IPv6.isValid(ip) || ip.includes("%")) return false;
  const address = ipaddr.IPv6.parse(ip);
  // On a network with no IPv4, this is how the resolver names every IPv4 site.
  if (address.match(NAT64)) return isPublicIp(address.toByteArray().slice(12).join("."));
  return address.match(GLOBAL_IPV6) && address.range() === "unicast";
}

/** The IP address that stands in place of a name. `URL` has already made "0x7f.1" decimal. */
export function literalIp({ hostname }: URL): string | undefined {
  if (hostname.startsWith("[")) return hostname.slice(1, -1);
  return ipaddr.IPv4.isValidFourPartDecimal(hostname) ? hostname : undefined;
}

export type Objection = "scheme" | "credentials" | "private" | "port";

/** What the address alone shows. A name's IP addresses must then all be public too. */
export function objectionTo(url: URL, exemptOrigins: readonly string[]): Objection | undefined {
  if (url.protocol !== "http:" && url.protocol !== "https:") return "scheme";
  if (url.username || url.password) return "credentials";
  if (exemptOrigins.includes(url.origin)) return undefined;
  const ip = literalIp(url);
  if (ip ? !isPublicIp(ip) : LOCAL_NAME.test(url.hostname.replace(/\.$/, ""))) return "private";
  return WEB_PORTS.includes(url.port) ? undefined : "port";
}
