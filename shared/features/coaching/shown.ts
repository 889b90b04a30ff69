/** The one rule for what a human coach is given of a canvas. Pure. */
import type { SectionProgress, ShownCanvas, ShownFinding } from "../../contract/desk.ts";
import type { CanvasDefinition, SectionDefinition } from "../../definition/definition.ts";
import { nameOf } from "../../definition/places.ts";
import { type CanvasFields, valueText } from "../../definition/values.ts";
import { buildDocument } from "../../draft/fields.ts";
import { type PublicPart, publicPart } from "../../draft/privacy.ts";
import { defaultTitle, fieldsOf, progressOf, type Sections } from "../../draft/section_state.ts";
import { checkCanvas } from "../check/rules.ts";

export interface Showing {
  definition: CanvasDefinition;
  sections: Sections;
  /** One that the owner gave. */
  title: string | null;
  /** What the private sections once said, and other answers repeated. */
  formerSecrets: readonly string[];
  showsPrivate: boolean;
}

/** What is left for a coach who is not shown the private sections. */
export function withoutSecrets(
  { definition, sections, title, formerSecrets }: Showing,
): PublicPart {
  return publicPart(definition, sections, title ?? "", formerSecrets);
}

/** What a coach must be allowed, in the database's words, to read or write about a section. */
export type Review = "review" | "review_private";

export function reviewFor(section: SectionDefinition): Review {
  return section.private ? "review_private" : "review";
}

export function isShown(section: SectionDefinition, showsPrivate: boolean): boolean {
  return showsPrivate || !section.private;
}

export function sectionProgress(
  { definition, sections, showsPrivate }: Showing,
): SectionProgress[] {
  return definition.sections.map((section) => ({
    section_id: section.id,
    title: section.title,
    status: sections[section.id].status,
    score: isShown(section, showsPrivate) ? sections[section.id].score : null,
  }));
}

/** The canvas as if what is private had never been written, so nothing made from it can tell. */
function visiblePart(showing: Showing): Pick<Showing, "sections" | "title"> {
  const { definition, sections, title } = showing;
  const { fields, cuts, shortened, isTitleCut } = withoutSecrets(showing);
  const altered = new Set([...cuts, ...shortened].map(({ section }) => section));
  const rewritten = definition.sections.map((section) => {
    const [state, kept] = [sections[section.id], fields[section.id]];
    if (section.private) return [section.id, { ...state, content: null, to_check: [] }];
    if (!altered.has(section)) return [section.id, state];
    const to_check = state.to_check
      .filter(({ field_id, figure }) => valueText(kept[field_id]).includes(figure));
    return [section.id, { ...state, content: buildDocument(section, kept), to_check }];
  });
  return { sections: Object.fromEntries(rewritten), title: isTitleCut ? null : title };
}

/** Progress already says what is missing. */
function findingsIn(showing: Showing, visible: Sections): ShownFinding[] {
  const { definition, sections, showsPrivate } = showing;
  const shownIds = definition.sections.filter((section) => isShown(section, showsPrivate))
    .map(({ id }) => id);
  return checkCanvas(definition, visible, sections)
    .filter(({ kind, section_id }) => kind !== "missing" && shownIds.includes(section_id))
    .map(({ button: _button, ...finding }) => finding);
}

export function shownCanvas(showing: Showing): ShownCanvas {
  const { definition, showsPrivate } = showing;
  const { sections, title } = showsPrivate ? showing : visiblePart(showing);
  return {
    agent_id: definition.id,
    business: defaultTitle(definition, sections),
    title,
    shows_private: showsPrivate,
    progress: progressOf(sections),
    sections: sectionProgress(showing).map((progress, at) => {
      const section = definition.sections[at];
      const fields = isShown(section, showsPrivate) && fieldsOf(section, sections[section.id]);
      return { ...progress, fields: fields || null };
    }),
    findings: findingsIn(showing, sections),
  };
}

export function shownFields({ sections }: ShownCanvas): CanvasFields {
  return Object.fromEntries(
    sections.flatMap(({ section_id, fields }) => fields ? [[section_id, fields]] : []),
  );
}

/** For the owner: the names of what a coach is shown only in part. */
export function leftOut(showing: Showing): string[] {
  if (showing.showsPrivate) return [];
  const { cuts, shortened, isTitleCut } = withoutSecrets(showing);
  return [...isTitleCut ? ["The title"] : [], ...new Set([...cuts, ...shortened].map(nameOf))];
}
