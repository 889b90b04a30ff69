/** `{section.field}`, with an optional `:form` and `|fallback`, as every template writes it. */

export const FORMS = [
  "exact",
  "capital",
  "phrase",
  "sentence",
  "numbered",
  "bulleted",
  // These take only an answer that suits them. Any other counts as empty.
  "statement",
  "standalone",
  "fragment",
  "term",
  "headline",
  "denial",
  "rest",
  "complement",
  "predicate",
  "person",
  "named",
  "role",
] as const;
export type Form = typeof FORMS[number];

export interface Placeholder {
  key: string;
  form?: Form;
  fallback?: string;
  /** The template up to it. */
  before: string;
}

const PLACEHOLDER = new RegExp(
  String.raw`\{(\w+\.\w+)(?::(${FORMS.join("|")}))?(?:\|([^{}]*))?\}`,
  "g",
);

export function placeholdersIn(template: string): Placeholder[] {
  return Array.from(template.matchAll(PLACEHOLDER), (match) => {
    const [, key, form, fallback] = match;
    return {
      key,
      form: form as Form | undefined,
      fallback,
      before: template.slice(0, match.index),
    };
  });
}

/** What `fill` returns is never read again. */
export function replacePlaceholders(
  template: string,
  fill: (placeholder: Placeholder) => string,
): string {
  return template.replace(
    PLACEHOLDER,
    (_match, key, form, fallback, at) =>
      fill({ key, form, fallback, before: template.slice(0, at) }),
  );
}

/** The first brace that is part of no placeholder, with what follows it. */
export function strayBrace(template: string): string | undefined {
  return template.replace(PLACEHOLDER, "").match(/\{[^}]*\}?|\}/)?.[0];
}
