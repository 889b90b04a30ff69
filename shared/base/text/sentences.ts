const SENTENCE_BREAK = /(?<=[.!?…]["'”’)]?\s)(?=\S)|(?<=[。！？\n])/u;

/** The pieces, joined, are the text again. */
export function sentencesOf(text: string): string[] {
  return text.split(SENTENCE_BREAK);
}
