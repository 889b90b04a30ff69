export interface Range {
  min: number;
  max: number;
}

export interface FieldDefinition {
  id: string;
  /** The heading that marks the field in the section's document. */
  label: string;
  /** Earlier labels, and other names for it. Stored documents rely on them, so never drop one. */
  aliases?: readonly string[];
  /** What belongs in it, in a few words. The model reads this. */
  holds: string;
  /** `{section.field|fallback}` stands for an earlier answer. */
  question: string;
  why: string;
  /** From invented businesses. */
  examples: readonly string[];
  optional?: boolean;
  /** The field whose question also asks for this one. */
  askedWith?: string;
  /** Makes the field a list. The range is advice. */
  items?: Range;
  ordered?: boolean;
  /** Advice on length. */
  words?: Range;
  /** The field holds a real name, so "My name is …" is trimmed down to it. */
  names?: "person" | "business";
  /** The answer may itself be a question, as a doubt often is. */
  mayBeQuestion?: boolean;
}

export interface SectionDefinition {
  id: string;
  title: string;
  /** Other things that people call it, in lower case. */
  aliases: readonly string[];
  /** The sentence that opens it. */
  opening: string;
  fields: readonly FieldDefinition[];
  /** Section id → the fields of it that this section builds on. */
  drawsOn: Readonly<Record<string, readonly string[]>>;
  /** Stays out of anything made for the public. */
  private?: boolean;
  /** The coach knows enough by now to offer a first draft. */
  draftFirst?: boolean;
}

export interface CanvasDefinition {
  id: string;
  title: string;
  sections: readonly SectionDefinition[];
  /** The field that titles a document until its owner renames it. */
  titleField: { section: string; field: string };
  /** What to do with the finished work. `{section.field|fallback}` stands for an answer. */
  checklist: readonly string[];
  /** The model coach's first question, which may be answered at any length. */
  invitation: string;
  /** Rows of sections. Two rows may trade places, each section with the one in its column. */
  swappable?: readonly (readonly string[])[];
}

/** What a small model is to do with a message: fill these `section.field`s, or ask for one. */
export type Task = { fill: readonly string[] } | { ask: string; question: string };

/** A worked turn, with the model's whole answer. */
export interface Example {
  says: string;
  task?: Task;
  answer: object;
}

/** How a model is to coach a canvas. */
export interface Brief {
  /** Who the coach is, and how it works. */
  coaching: string;
  /** Section id → what it is for, and what a strong answer is. One text serves sections alike. */
  guides: Readonly<Record<string, string>>;
  /** A brief that has them gets the prompt's layout for small models. */
  examples?: readonly Example[];
}

export const BRIEF_NAMES = ["full", "short"] as const;
export type BriefName = typeof BRIEF_NAMES[number];

/** A definition as the functions hold it. The briefs are not sent to browsers. */
export interface CoachedAgent extends CanvasDefinition {
  briefs: Record<BriefName, Brief>;
}

export function findSection(
  definition: CanvasDefinition,
  id: string,
): SectionDefinition | undefined {
  return definition.sections.find((section) => section.id === id);
}

export function findField(section: SectionDefinition, id: string): FieldDefinition | undefined {
  return section.fields.find((field) => field.id === id);
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function sectionOf(definition: CanvasDefinition, id: string): SectionDefinition {
  const section = findSection(definition, id);
  if (!section) throw new RangeError(`Unknown section "${id}"`);
  return section;
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function fieldOf(section: SectionDefinition, id: string): FieldDefinition {
  const field = findField(section, id);
  if (!field) throw new RangeError(`Unknown field "${section.id}.${id}"`);
  return field;
}
