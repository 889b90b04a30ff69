import type { ReactNode } from "react";
import { valueCanvas } from "../../../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../../../shared/definition/definition.ts";
import { canvasPath, Link } from "../../base/router.tsx";
import type { ChatActions } from "./chat_actions.ts";

const LIST = new Intl.ListFormat("en-GB");

interface Props {
  actions: ChatActions;
  id: string;
  /** In place of the section's title. */
  children?: ReactNode;
}

export function SectionLink({ actions, id, children }: Props): ReactNode {
  return (
    <Link href={canvasPath(actions.canvas.id, id)} onClick={actions.onFollow}>
      {children ?? <span className="section-name">{sectionOf(valueCanvas, id).title}</span>}
    </Link>
  );
}

/** "Pain 1, Pain 2 and Pain 3", each a link. */
export function SectionLinks({ actions, ids }: { actions: ChatActions; ids: string[] }): ReactNode {
  return LIST.formatToParts(new Set(ids)).map(({ type, value }) =>
    type === "element" ? <SectionLink key={value} actions={actions} id={value} /> : value
  );
}
