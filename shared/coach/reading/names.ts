const GREETING =
  /^(?:hi|hello|hey|sure|ok|okay|well)(?: there)?[,.!]+\s*|^(?:hi|hello|hey) (?=my |i['’ ])/i;
const PERSON_LEAD =
  /^(?:(?:my|the) (?:full )?name(?: is|['’]s|:)|name:|i['’]?m called|i['’]m|i am|this is|it['’]s|(?:you can |just |please )?call me)\s+/i;
// The short forms are case-sensitive, since "We Are Social" is a name and "We are Acme" is not.
const BUSINESS_LEADS = [
  /^(?:we(?:['’]re| are)|it(?:['’]s| is)|i trade|we trade) (?:called|named|known as|as)\s+/i,
  /^(?:(?:my|our|the) (?:company|business|firm|practice)(?:(?:['’]s)? name)?|(?:our|the|its) name)(?: is|['’]s|:)(?: called| named)?\s+/i,
  /^(?:[Ww]e['’]re|[Ww]e are|[Ii]t['’]s|[Ii]t is|I run|I own)\s+/,
];
const PREFERENCE =
  /(?:[,;.(]| [-–—]| but| and) (?:but |and )?(?:you can |please |just |everyone |people |friends )?(?:calls? me|i go by) ([^,;.()\n]+)|\((?:call me|i go by) ([^()]+)\)/i;
const NEXT_CLAUSE = /(?:,| and|\.) (?:and )?(?:I|we|my|our)\b(?!\.)/;
const ABBREVIATION = /(?:\b(?:ltd|inc|co|corp|jr|sr|bros)|\.\p{L})\.$/iu;
const LONGEST_NAME_SENTENCE = 400;

function unwrap(text: string): string {
  const name = text.trim();
  const bare = ABBREVIATION.test(name) ? name : name.replace(/(?<!\.)\.$/, "");
  return bare.replace(/^["“](.+)["”]$/, "$1");
}

/** The name alone, from "My name is …" or "We're called …". Anything else is kept as typed. */
export function readName(kind: "person" | "business", text: string): string {
  if (text.length > LONGEST_NAME_SENTENCE) return text;
  const sentence = text.trim().replace(GREETING, "");
  const lead = (kind === "person" ? [PERSON_LEAD] : BUSINESS_LEADS).find((form) =>
    form.test(sentence)
  );
  if (kind === "business") return lead ? unwrap(sentence.replace(lead, "")) : text.trim();
  const name = sentence.replace(PERSON_LEAD, "").split(PREFERENCE)[0];
  return unwrap(lead ? name.split(NEXT_CLAUSE)[0] : name) || text.trim();
}

/** "Jo", from "Josephine Marsh, but call me Jo". */
export function readPreferredName(text: string): string | undefined {
  const match = text.length > LONGEST_NAME_SENTENCE ? null : text.match(PREFERENCE);
  return match ? unwrap((match[1] ?? match[2]).replace(/(?: please)?!?$/i, "")) : undefined;
}
