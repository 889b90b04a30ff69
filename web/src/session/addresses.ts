/** The workspace's addresses. A "view" is the part after a canvas's id. */
import { SHARE_TOKEN_CHARACTERS } from "../../../shared/base/limits.ts";

const TABS = ["page", "check", "evidence", "use", "import", "versions", "comments"] as const;
export type Tab = typeof TABS[number];

export const MEMORY_VIEW = "memory";
export const ACCOUNT_PATH = "/account";
export const CONNECT_PATH = "/connect";
export const DESK_PATH = "/desk";
/** Auth sends the owner here from an app's sign-in. `supabase/config.toml` has the same path. */
export const CONSENT_PATH = "/oauth/consent";

/** Without a view, the editor follows the chat. */
export function canvasPath(docId: string, view?: string): string {
  return `/canvas/${docId}${view ? `/${view}` : ""}`;
}

/** A section's id, unless another view has taken it. No id holds a hyphen. */
export function sectionView(sectionId: string): string {
  return [...TABS, MEMORY_VIEW].includes(sectionId) ? `draft-${sectionId}` : sectionId;
}

export function sectionPath(docId: string, sectionId: string): string {
  return canvasPath(docId, sectionView(sectionId));
}

export interface Start {
  /** A canvas type's id. Without it, the server's default. */
  type?: string;
  /** The document whose facts it starts with. */
  from?: string;
}

/** Going here makes a canvas. */
export function newPath(start: Start = {}): string {
  const query = String(new URLSearchParams(Object.entries(start).filter(([, value]) => value)));
  return `/new${query && `?${query}`}`;
}

/** The page on which customers answer. */
export function customerPath(token: string): string {
  return `/ask/${token}`;
}

/** Where an owner is asked to show canvases to a group's coach. */
export function invitationPath(token: string): string {
  return `/join/${token}`;
}

/** A group's desk, or one client's canvas on it. */
export function deskPath(groupId: string, accessId?: string): string {
  return `${DESK_PATH}/${groupId}${accessId ? `/${accessId}` : ""}`;
}

/** Asks for a website, files or text, and only then makes a canvas of this type. */
export function importPath(type?: string): string {
  return type ? `/import?${new URLSearchParams({ type })}` : "/import";
}

/**
 * The token in a share link as it arrived. Mail and chat apps add punctuation, escapes and line
 * breaks. A token may itself end in "-" or "_", so its length says where it ends.
 */
export function shareTokenIn(segment: string): string {
  const unescaped = segment.replace(
    /%([0-9a-f]{2})/gi,
    (_, code: string) => String.fromCharCode(parseInt(code, 16)),
  );
  return unescaped.replace(/[^\w-]/g, "").slice(0, SHARE_TOKEN_CHARACTERS);
}

/** The token in a `customerPath` as it arrived. Empty for any other path. */
export function customerTokenIn(path: string): string {
  const start = customerPath("");
  return path.startsWith(start) ? shareTokenIn(path.slice(start.length)) : "";
}

/** supabase-js puts the id in a request's path as it is, so one that could leave it is none. */
export function authorizationIdIn(query: string): string | undefined {
  return new URLSearchParams(query).get("authorization_id")?.match(/^[\w-]{1,200}$/)?.[0];
}

export function startOf(query: string): Start {
  const given = new URLSearchParams(query);
  return { type: given.get("type") || undefined, from: given.get("from") || undefined };
}
