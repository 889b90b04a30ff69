import { Eye, LockKeyhole } from "lucide-react";
import { type ReactNode, useId } from "react";
import type { ShownSection } from "../../../../shared/client/mod.ts";
import { findField, type SectionDefinition } from "../../../../shared/definition/definition.ts";
import { ReviewField } from "./review_field.tsx";
import { type Reviewing, sectionAnchor } from "./reviewing.ts";
import { describeSection, type Standing, standingOf } from "./words.ts";

interface Props {
  reviewing: Reviewing;
  section: ShownSection;
  /** Absent when the canvas's type is newer than this page. */
  definition?: SectionDefinition;
}

const TAGS: Partial<Record<Standing, string>> = { done: "done", low: "rated_low" };

export function ReviewSection({ reviewing, section, definition }: Props): ReactNode {
  const { section_id, title, fields } = section;
  const titleId = useId();
  return (
    <section id={sectionAnchor(section)} className="card desk-section" aria-labelledby={titleId}>
      <header className="row">
        <h2 id={titleId} tabIndex={-1}>{title}</h2>
        {fields && definition?.private && (
          <span className="tag">
            <Eye />Private, shown to you
          </span>
        )}
        <span className={`tag ${TAGS[standingOf(section)] ?? ""}`}>{describeSection(section)}</span>
      </header>
      {fields
        ? Object.entries(fields).map(([id, value]) => (
          <ReviewField
            key={id}
            reviewing={reviewing}
            place={{ section_id, field_id: id }}
            value={value}
            definition={definition && findField(definition, id)}
          />
        ))
        : (
          <p className="desk-withheld">
            <LockKeyhole />This section is private. Only its owner can choose to show it to you.
          </p>
        )}
    </section>
  );
}
