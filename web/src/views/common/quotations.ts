/** Passages of the owner's sources that have quote marks of their own. */
const MARKS = /["“”„«»]/g;

function marksIn(text: string): number {
  return text.match(MARKS)?.length ?? 0;
}

/** What to put in quote marks, less its own at either end. Nothing, if it has some within. */
export function quotable(passage: string): string | undefined {
  const inner = passage.replace(/^["“„«]\s?|\s?["”“»]$/g, "");
  return marksIn(inner) > 0 ? undefined : inner;
}

/** Joins each passage that ends inside a quotation to the next, where the text goes on so. */
export function joinQuotations(passages: string[], text: string): string[] {
  const flat = (words: string): string => words.replace(/\s+/g, " ");
  const whole = flat(text);
  const joined: string[] = [];
  for (const passage of passages) {
    const last = joined.at(-1) ?? "";
    const both = `${last} ${passage}`;
    if (marksIn(last) % 2 === 1 && whole.includes(flat(both))) joined[joined.length - 1] = both;
    else joined.push(passage);
  }
  return joined;
}
