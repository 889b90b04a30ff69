import type { ReactNode } from "react";
import { sectionOf } from "../../../../shared/definition/definition.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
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
    <Link href={sectionPath(actions.canvas.id, id)} onClick={actions.onFollow}>
      {children ?? (
        <span className="section-title-link">{sectionOf(actions.canvas.definition, id).title}</span>
      )}
    </Link>
  );
}

/** Their titles as "A, B and C", each a link. */
export function SectionLinks({ actions, ids }: { actions: ChatActions; ids: string[] }): ReactNode {
  return LIST.formatToParts(new Set(ids)).map(({ type, value }) =>
    type === "element" ? <SectionLink key={value} actions={actions} id={value} /> : value
  );
}
