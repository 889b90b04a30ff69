const SENTENCE_BREAK = /(?<=[.!?…]["'”’)]?\s)(?=\S)|(?<=[。！？\n])/u;
const SENTENCE_END = /[.!?…。！？؟।]["'”’)]?$/;

/** The pieces, joined, are the text again. */
export function sentencesOf(text: string): string[] {
  return text.split(SENTENCE_BREAK);
}

export function endsSentence(text: string): boolean {
  return SENTENCE_END.test(text.slice(-2));
}
