import {
  Circle,
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CircleDot,
  type LucideIcon,
  MessageCircle,
  PenLine,
} from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { SectionDetail } from "../../../../shared/client/mod.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { sectionPath } from "../../session/addresses.ts";
import type { SaveStatus } from "../../session/autosave.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { AwaitingCount } from "../comments/signs.tsx";

interface Standing {
  icon: LucideIcon;
  name: string;
  tone: "idle" | "active" | "done" | "attention";
}

export function standingOf(section: SectionDetail, save?: SaveStatus): Standing {
  const attention = (name: string): Standing => ({ icon: CircleAlert, name, tone: "attention" });
  if (save === "conflict" || save === "refused") return attention("Not saved");
  if (section.suggestions.length > 0) return attention("Has a suggestion");
  if (section.to_check.length > 0) return attention("Has a figure to check");
  if (section.status === "pending") return { icon: Circle, name: "Not started", tone: "idle" };
  if (section.status === "in_progress") {
    return { icon: CircleDashed, name: "In progress", tone: "active" };
  }
  if (section.edited_since_approval) {
    return { icon: CircleDot, name: "Edited since approval", tone: "attention" };
  }
  if (section.changed_sources.length > 0) {
    return { icon: CircleDot, name: "Worth another look", tone: "attention" };
  }
  return { icon: CircleCheck, name: "Done", tone: "done" };
}

interface Props {
  canvas: OpenCanvas;
  shown: string;
  /** The section that the chat is on. */
  discussed?: string;
}

export function SectionList({ canvas, shown, discussed }: Props): ReactNode {
  const { doc } = canvas.state;
  const comments = commentsOf(canvas);
  useStore(comments);
  const beingWritten = canvas.provisional().map(({ section_id }) => section_id);
  const strip = useRef<HTMLElement>(null);
  useEffect(() => {
    // It reports once at the start, and again when the strip is resized or comes into view.
    const observer = new ResizeObserver(() =>
      strip.current?.querySelector("[aria-current]")?.scrollIntoView({
        block: "nearest",
        inline: "center",
      })
    );
    if (strip.current) observer.observe(strip.current);
    return () => observer.disconnect();
  }, [shown]);
  return (
    <nav className="sections" aria-label="Sections" ref={strip}>
      <ol>
        {doc?.sections.map((section) => {
          const id = section.section_id;
          const { icon: Icon, name, tone } = standingOf(
            section,
            canvas.drafts.get(id)?.state.status,
          );
          return (
            <li key={id}>
              <Link
                href={sectionPath(canvas.id, id)}
                aria-current={id === shown ? "step" : undefined}
                title={name}
              >
                {beingWritten.includes(id)
                  ? <PenLine className="writing" aria-label="Being written" role="img" />
                  : <Icon className={`standing ${tone}`} />}
                <span>
                  {section.title}
                  <span className="unseen">: {name}</span>
                </span>
                <AwaitingCount
                  count={comments.awaiting.filter(({ section_id }) => section_id === id).length}
                />
                {id === discussed && (
                  <MessageCircle
                    className="discussed"
                    aria-label="Being asked about now"
                    role="img"
                  />
                )}
              </Link>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
