import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { placeAt } from "../../../../shared/definition/places.ts";
import { writeField } from "../../../../shared/draft/fields.ts";
import { cutsNotice, publicPart } from "../../../../shared/draft/privacy.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import { draftsOf } from "../../session/drafts_of.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { WaitingNotice } from "../common/first_draft_link.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { LeftOutNote } from "./left_out_note.tsx";
import { MorePages } from "./more_pages.tsx";
import { Sheet } from "./sheet.tsx";

export default function SheetView({ canvas }: ViewProps): ReactNode {
  const { definition } = canvas;
  const provisional = canvas.provisional();
  const drafts = draftsOf(canvas);
  for (const { section_id, field_id, value } of provisional) {
    const { section, field } = placeAt(definition, { section: section_id, field: field_id });
    drafts[section_id] = { content: writeField(section, drafts[section_id].content, field, value) };
  }
  const shown = publicPart(definition, drafts, canvas.state.doc?.title);
  const cuts = cutsNotice(definition, shown);
  return (
    <div className="scroller">
      <div className="sheet-view">
        <WaitingNotice canvas={canvas} />
        <div className="row between">
          <div className="sheet-hints">
            <p className="soft">Choose a part to edit it.</p>
            <LeftOutNote definition={definition} title={shown.title} />
          </div>
          <Button icon={Printer} onClick={() => print()}>Print or save as PDF</Button>
        </div>
        {cuts && <Notice>{cuts}</Notice>}
        <MorePages>For one page, shorten the longest answers.</MorePages>
        <Sheet
          definition={definition}
          title={shown.title}
          fields={shown.fields}
          provisional={provisional.map(({ section_id }) => section_id)}
          linkTo={(id, name) => <Link href={sectionPath(canvas.id, id)}>{name}</Link>}
        />
      </div>
    </div>
  );
}
