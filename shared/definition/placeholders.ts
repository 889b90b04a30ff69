/** `{section.field}`, with an optional `:form` and `|fallback`, as every template writes it. */

export const FORMS = ["exact", "capital", "phrase", "sentence", "numbered", "bulleted"] as const;
export type Form = typeof FORMS[number];

export interface Placeholder {
  key: string;
  form?: Form;
  fallback?: string;
}

const PLACEHOLDER = new RegExp(
  String.raw`\{(\w+\.\w+)(?::(${FORMS.join("|")}))?(?:\|([^{}]*))?\}`,
  "g",
);

export function placeholdersIn(template: string): Placeholder[] {
  return Array.from(template.matchAll(PLACEHOLDER), ([, key, form, fallback]) => (
    { key, form: form as Form | undefined, fallback }
  ));
}

/** `fill` also gets the template up to the placeholder. What it returns is never read again. */
export function replacePlaceholders(
  template: string,
  fill: (placeholder: Placeholder, before: string) => string,
): string {
  return template.replace(
    PLACEHOLDER,
    (_match, key, form, fallback, at) => fill({ key, form, fallback }, template.slice(0, at)),
  );
}

/** The first brace that is part of no placeholder, with what follows it. */
export function strayBrace(template: string): string | undefined {
  return template.replace(PLACEHOLDER, "").match(/\{[^}]*\}?|\}/)?.[0];
}
