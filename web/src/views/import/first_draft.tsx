import type { MouseEvent, ReactNode } from "react";
import { keyOf, placeAt } from "../../../../shared/definition/places.ts";
import { publicPlaces } from "../../../../shared/definition/references.ts";
import { isFilled, valueOfKey, valueText } from "../../../../shared/definition/values.ts";
import { writeField } from "../../../../shared/draft/fields.ts";
import { cutsNotice, publicPart } from "../../../../shared/draft/privacy.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import { draftsOf } from "../../session/drafts_of.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Notice } from "../../ui/notice.tsx";
import type { Mark } from "../sheet/answer.tsx";
import { LeftOutNote } from "../sheet/left_out_note.tsx";
import { Sheet } from "../sheet/sheet.tsx";
import { groupId, type Proposal } from "../common/proposal.ts";

function keyOfProposal({ section, field_id }: Proposal): string {
  return keyOf({ section: section.section_id, field: field_id });
}

function showGroup(event: MouseEvent, sectionId: string): void {
  event.preventDefault();
  const group = document.getElementById(groupId(sectionId));
  group?.focus({ preventScroll: true });
  group?.scrollIntoView({ block: "start" });
}

/** Whether the one page has any answer of the owner's. */
export function hasPage(canvas: OpenCanvas): boolean {
  const fields = canvas.fields();
  return publicPlaces(canvas.definition).some(({ key }) => isFilled(valueOfKey(fields, key)));
}

interface Props {
  canvas: OpenCanvas;
  proposals: Proposal[];
}

/** The one page as it would be if every proposal were accepted. */
export function FirstDraft({ canvas, proposals }: Props): ReactNode {
  const { definition } = canvas;
  const onPage = new Set(publicPlaces(definition).map(({ key }) => key));
  const marked = proposals.filter((proposal) => onPage.has(keyOfProposal(proposal)));
  if (marked.length === 0 && !hasPage(canvas)) return null;

  const drafts = draftsOf(canvas);
  const fields = canvas.fields();
  for (const { section: { section_id: id }, field_id, value } of proposals) {
    const { section, field } = placeAt(definition, { section: id, field: field_id });
    // What is private now stays so, whatever is proposed in its place.
    const both = [fields[id][field_id], value].flat();
    const written = !section.private ? value : field.items ? both : valueText(both);
    drafts[id] = { content: writeField(section, drafts[id].content, field, written) };
  }
  const title = canvas.state.doc?.title;
  const named = proposals.find((proposal) => keyOfProposal(proposal) === definition.titleField);
  const shown = publicPart(
    definition,
    drafts,
    named && title === definition.title ? valueText(named.value) : title,
  );
  const cuts = cutsNotice(definition, shown);
  const marks = Object.fromEntries(
    marked.map((each): [string, Mark] => [keyOfProposal(each), each.guess ? "guess" : "suggested"]),
  );

  function linkTo(id: string, name: string): ReactNode {
    return proposals.some(({ section }) => section.section_id === id)
      ? <a href={`#${groupId(id)}`} onClick={(event) => showGroup(event, id)}>{name}</a>
      : <Link href={sectionPath(canvas.id, id)}>{name}</Link>;
  }

  return (
    <section className="first-draft" aria-label="First draft">
      {marked.length === 0
        ? <p className="soft">This is your page as it stands. Choose a part to change it.</p>
        : (
          <p className="soft">
            <b>Here is something to argue with.</b>{" "}
            <span data-mark="suggested">Underlined text</span>{" "}
            is not accepted yet{marked.some(({ guess }) => guess) && (
              <>
                , and <span data-mark="guess">text like this</span> is the coach's guess
              </>
            )}. Choose a part to decide on it.
          </p>
        )}
      {cuts && <Notice>{cuts}</Notice>}
      <Sheet
        definition={definition}
        title={shown.title}
        fields={shown.fields}
        marks={marks}
        linkTo={linkTo}
      />
      <LeftOutNote definition={definition} title={shown.title} />
    </section>
  );
}
