import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { valueCanvas } from "../../../../shared/canvases/value_canvas/mod.ts";
import { canvasPath, Link } from "../../base/router.tsx";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { Sheet } from "./sheet.tsx";

export default function SheetView({ canvas, printIsShortened }: ViewProps): ReactNode {
  const fields = canvas.fields();
  const provisional = canvas.provisional();
  for (const { section_id, field_id, value } of provisional) {
    fields[section_id] = { ...fields[section_id], [field_id]: value };
  }
  return (
    <div className="scroller">
      <div className="sheet-view">
        <div className="row between">
          <p className="soft">
            Click a part to edit it. The deep fear and your details stay off this page.
          </p>
          <Button icon={Printer} onClick={() => print()}>Print or save as PDF</Button>
        </div>
        {printIsShortened && (
          <Notice>
            To fit one printed page, the longest answers will be cut short. Downloads hold every
            word.
          </Notice>
        )}
        <Sheet
          definition={valueCanvas}
          title={canvas.state.doc?.title ?? ""}
          fields={fields}
          provisional={provisional.map(({ section_id }) => section_id)}
          linkTo={(id, name) => <Link href={canvasPath(canvas.id, id)}>{name}</Link>}
        />
      </div>
    </div>
  );
}
