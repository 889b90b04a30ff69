import type { ReactNode } from "react";

/** An address as people write it. */
export function shortAddress(address: string): string {
  return address.replace(/^https?:\/\//i, "").replace(/\/$/, "");
}

/** A source's address. Only a web page's is a link. */
export function PageLink({ address }: { address: string }): ReactNode {
  if (!/^https?:\/\//i.test(address)) return address;
  return <a href={address} target="_blank" rel="noopener noreferrer">{shortAddress(address)}</a>;
}
