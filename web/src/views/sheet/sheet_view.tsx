import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { publicKeys } from "../../../../shared/definition/references.ts";
import { sameValue, valueOfKey } from "../../../../shared/definition/values.ts";
import { privateName, withoutPrivate } from "../../../../shared/draft/privacy.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { sectionsOffPage } from "../common/unshown.ts";
import type { ViewProps } from "../common/view_props.ts";
import { Sheet } from "./sheet.tsx";

export default function SheetView({ canvas, printIsShortened }: ViewProps): ReactNode {
  const fields = canvas.fields();
  const offPage = sectionsOffPage(canvas.definition);
  const provisional = canvas.provisional();
  for (const { section_id, field_id, value } of provisional) {
    fields[section_id] = { ...fields[section_id], [field_id]: value };
  }
  const shown = withoutPrivate(canvas.definition, fields);
  const isAnyCut = [...publicKeys(canvas.definition)].some((key) =>
    !sameValue(valueOfKey(shown, key), valueOfKey(fields, key))
  );
  return (
    <div className="scroller">
      <div className="sheet-view">
        <div className="row between">
          <p className="soft">
            Click a part to edit it.{offPage.length > 0 &&
              ` This page leaves out ${joinWithAnd(offPage)}.`}
          </p>
          <Button icon={Printer} onClick={() => print()}>Print or save as PDF</Button>
        </div>
        {isAnyCut && (
          <Notice>
            Text that repeats {privateName(canvas.definition)}{" "}
            is left off this page. It is still in your draft, and Check shows where.
          </Notice>
        )}
        {printIsShortened && (
          <Notice>
            To fit one printed page, the longest answers will be cut short. Downloads hold every
            word.
          </Notice>
        )}
        <Sheet
          definition={canvas.definition}
          title={canvas.state.doc?.title ?? ""}
          fields={shown}
          provisional={provisional.map(({ section_id }) => section_id)}
          linkTo={(id, name) => <Link href={sectionPath(canvas.id, id)}>{name}</Link>}
        />
      </div>
    </div>
  );
}
