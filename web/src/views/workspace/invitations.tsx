import { FileUp, LayoutTemplate, type LucideIcon, Megaphone, Users } from "lucide-react";
import type { ReactNode } from "react";
import { isFilled } from "../../../../shared/definition/values.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath, type Tab } from "../../session/addresses.ts";
import { keptSourcesOf } from "../../session/kept_sources.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastReply } from "../../session/transcript.ts";
import { SEE_FIRST_DRAFT } from "../common/first_draft_link.tsx";
import { hasProposed, proposalsOf } from "../common/proposal.ts";

type Invitation = [view: Tab, icon: LucideIcon, name: string, text: string];

const AT_THE_START: Invitation[] = [
  [
    "import",
    FileUp,
    "Start from what you have",
    "An About page, a deck, notes or an earlier canvas.",
  ],
];
const WHILE_PROPOSED: Invitation[] = [
  ["import", LayoutTemplate, SEE_FIRST_DRAFT, "The one page, with what is proposed for it."],
];
const AT_THE_END: Invitation[] = [
  ["page", LayoutTemplate, "See your canvas", "One page, ready to print or share."],
  ["evidence", Users, "Try it on customers", "Ask five, and see which parts ring true."],
  ["use", Megaphone, "Put it to work", "Words to say, send and post, made from your answers."],
];

interface Props {
  canvas: OpenCanvas;
  view?: string;
  usesModel: boolean;
  onFollow(): void;
}

/** Links under the chat, to the view that is most use just now. */
export function Invitations({ canvas, view, usesModel, onFollow }: Props): ReactNode {
  const sections = canvas.state.doc?.sections ?? [];
  const isNew = !sections.some(({ fields, suggestions }) =>
    suggestions.length > 0 || Object.values(fields).some(isFilled)
  );
  const hasBrought = useStore(keptSourcesOf(canvas)).sources.length > 0;
  const isFinished = sections.every(({ status }) => status === "done");
  const { messages, aheadOfDraft } = canvas.conversation.state;
  const reply = aheadOfDraft ? undefined : lastReply(messages)?.custom_data;
  // The receipt of a reply that proposes has the same link.
  const leadsToDraft = usesModel && reply && proposalsOf(canvas).length > 1 &&
    !hasProposed(canvas, reply);
  const shown = isFinished
    ? AT_THE_END.filter(([path]) => path !== "evidence" || canvas.definition.tested)
    : leadsToDraft
    ? WHILE_PROPOSED
    : isNew && !hasBrought && view !== "import"
    ? AT_THE_START
    : [];
  return shown.map(([path, Icon, name, text]) => (
    <Link
      key={path}
      className={`invitation ${
        path === view && (view === "import" || view === "evidence") ? "narrow-only" : ""
      }`}
      href={canvasPath(canvas.id, path)}
      onClick={onFollow}
    >
      <Icon />
      <span>
        <b>{name}</b> {text}
      </span>
    </Link>
  ));
}
