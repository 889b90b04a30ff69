/** The headings that the engine adds to a canvas. An import relies on them, so they never change. */
export const CHECKLIST_TITLE = "What to do next";
export const SCRIPT_TITLE = "Say it aloud";
/** The heading given to notes that have none. */
export const NOTES_TITLE = "Notes";
export const PRIVATE_MARK = "(private)";
