const [QUOTE, BACKSLASH, COMMA, COLON, BRACKET, BRACE] = Array.from(
  '"\\,:[{',
  (character) => character.charCodeAt(0),
);

/** No body of 1 MB has so many. Parsed, each takes tens of bytes. */
export const MOST_JSON_PARTS = 1_000_000;

/** Whether a JSON text has too many values and keys to be parsed within a worker's memory. */
export function hasTooManyParts(json: string): boolean {
  if (json.length <= MOST_JSON_PARTS) return false;
  let parts = 0;
  let isInString = false;
  for (let at = 0; at < json.length && parts <= MOST_JSON_PARTS; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (isInString) at += Number(code === BACKSLASH);
    else if (code === COMMA || code === COLON || code === BRACKET || code === BRACE) parts++;
  }
  return parts > MOST_JSON_PARTS;
}
