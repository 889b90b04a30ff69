import { ArrowDown, LockKeyhole, MessageSquareText, TriangleAlert } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { ClientCanvas, FieldComment } from "../../../../shared/client/mod.ts";
import { Button } from "../../ui/button.tsx";
import { Progress } from "../../ui/progress.tsx";
import { goTo, sectionAnchor, threadAnchor } from "./reviewing.ts";
import { Cell } from "./strip.tsx";
import { describeSection, standingOf } from "./words.ts";

/** In the page's order, not the order in which they were written. */
function awaitingCoach({ sections, comments }: ClientCanvas): FieldComment[] {
  const waiting = comments.filter(({ awaits }) => awaits === "coach");
  return sections.flatMap(({ section_id, fields }) =>
    Object.keys(fields ?? {}).flatMap((id) =>
      waiting.filter((each) => each.section_id === section_id && each.field_id === id)
    )
  );
}

/** The ways into a long canvas: by section, and by the comments that await the coach. */
export function Outline({ canvas }: { canvas: ClientCanvas }): ReactNode {
  const waiting = awaitingCoach(canvas);
  const visited = useRef<string>(undefined);

  function goToNext(): void {
    const at = waiting.findIndex(({ comment_id }) => comment_id === visited.current);
    const next = waiting[(at + 1) % waiting.length];
    visited.current = next.comment_id;
    goTo(threadAnchor(next));
  }

  return (
    <aside className="desk-outline">
      {waiting.length > 0 && (
        <Button look="primary" icon={ArrowDown} onClick={goToNext}>
          {waiting.length} {waiting.length === 1 ? "comment awaits" : "comments await"} you
        </Button>
      )}
      <Progress {...canvas.progress} />
      <nav aria-label="Sections">
        <ol>
          {canvas.sections.map((section) => {
            const { section_id, title, fields } = section;
            const isWaiting = waiting.some((comment) => comment.section_id === section_id);
            const hasFindings = canvas.findings.some((each) => each.section_id === section_id);
            return (
              <li key={section_id}>
                <button type="button" onClick={() => goTo(sectionAnchor(section))}>
                  <Cell standing={standingOf(section)} />
                  <span>
                    {title}
                    <span className="unseen">: {describeSection(section)}</span>
                  </span>
                  {!fields && <LockKeyhole role="img" aria-label="Private" />}
                  {hasFindings && (
                    <TriangleAlert className="finds" role="img" aria-label="Has findings" />
                  )}
                  {isWaiting && (
                    <MessageSquareText className="waits" role="img" aria-label="Awaits you" />
                  )}
                </button>
              </li>
            );
          })}
        </ol>
      </nav>
    </aside>
  );
}
