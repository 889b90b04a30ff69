/** The workspace's addresses. A "view" is the part after a canvas's id. */
const TABS = ["page", "check", "use", "import"] as const;
export type Tab = typeof TABS[number];

export const MEMORY_VIEW = "memory";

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

/** Going here makes a canvas, and opens it at `view`. */
export function newPath(start: Start = {}, view?: Tab): string {
  const query = String(new URLSearchParams(Object.entries(start).filter(([, value]) => value)));
  return `/new${view ? `/${view}` : ""}${query && `?${query}`}`;
}

export function startOf(query: string): Start {
  const given = new URLSearchParams(query);
  return { type: given.get("type") || undefined, from: given.get("from") || undefined };
}
