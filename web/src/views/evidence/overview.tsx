/** The head of the Evidence view: how much there is, and what can be done with it. */
import { Download, Plus, Sparkles, Users } from "lucide-react";
import type { ReactNode } from "react";
import { type EvidenceResponse, payloads } from "../../../../shared/client/mod.ts";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import { useStore } from "../../base/store.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Empty } from "../../ui/states.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { downloadEvidence } from "../export/download.ts";
import { howThin, peopleIn } from "./words.ts";

const ASK_THE_COACH = "Ask the coach what this shows";

interface Props extends ViewProps {
  evidence: EvidenceResponse;
  parts: readonly TestedPart[];
}

export function Overview({ canvas, usesModel, showCoach, evidence, parts }: Props): ReactNode {
  const { conversation } = canvas;
  const { turn } = useStore(conversation);
  const downloading = useAction();
  const forms = entryFormsOf(canvas);
  const { people } = evidence.picture;
  const isWritten = parts.some(({ wording }) => wording);

  function ask(): void {
    // The Evidence view stays beside the chat, since a revision will show in it.
    conversation.send(payloads.onEvidence, "What does my evidence show?");
    showCoach();
  }

  return (
    <div className="card evidence-overview" data-is-empty={people === 0}>
      {people > 0
        ? (
          <header>
            <h3 aria-live="polite">You have heard from {peopleIn(people)}</h3>
            <p className="soft">{howThin(people)}</p>
          </header>
        )
        : (
          <Empty
            icon={Users}
            title="Try it on five customers"
            text={isWritten
              ? "Ask what is hardest for them before you show them anything. Then read them each line, and note what rings true, in their own words. Or send them the link below."
              : "There is nothing to put to them yet, so write more of your canvas first. You can already keep notes of what they tell you."}
          />
        )}
      <div className="row">
        <Button look="primary" icon={Plus} onClick={() => forms.show(forms.add("conversation"))}>
          Add a conversation
        </Button>
        {people > 0 && usesModel && (
          <Button
            icon={Sparkles}
            busy={turn?.sent.message === payloads.onEvidence}
            disabled={!conversation.canSend}
            onClick={ask}
          >
            {ASK_THE_COACH}
          </Button>
        )}
        {people > 0 && (
          <Button
            look="quiet"
            icon={Download}
            busy={downloading.busy}
            onClick={() => downloading.run(() => downloadEvidence(canvas.host.client, canvas.id))}
          >
            Download CSV
          </Button>
        )}
      </div>
    </div>
  );
}
