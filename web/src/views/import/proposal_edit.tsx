import { Check } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { fieldOf } from "../../../../shared/definition/definition.ts";
import { isFilled, valueText } from "../../../../shared/definition/values.ts";
import { normalizeValue, readDraft, writeField } from "../../../../shared/draft/fields.ts";
import { useStore } from "../../base/store.ts";
import type { SectionDraft } from "../../session/section_draft.ts";
import { Button } from "../../ui/button.tsx";
import type { Decision } from "../common/suggestion_card.tsx";
import type { Proposal } from "../common/proposal.ts";
import type { Editing } from "./editing.ts";

interface Props {
  draft: SectionDraft;
  editing: Editing;
  proposal: Proposal;
  onDecide(decision: Decision): void;
  onClose(): void;
}

/**
 * A box that starts with a proposal for an empty field. Each key goes into the section's draft, so
 * the text is the owner's own, and is saved and backed up as the editor's is.
 */
export function ProposalEdit({ draft, editing, proposal, onDecide, onClose }: Props): ReactNode {
  const { section } = draft;
  const field = fieldOf(section, proposal.field_id);
  useStore(draft);
  const inDraft = (): string => valueText(readDraft(section, draft.state.value).fields[field.id]);
  const [typed, setTyped] = useState({ text: valueText(proposal.value), written: "" });
  // A change from elsewhere is shown, so that the next key does not write over it.
  const isOvertaken = inDraft() !== typed.written;
  const text = isOvertaken ? inDraft() : typed.text;
  useEffect(() => () => void draft.finish(), [draft]);

  function write(text: string): void {
    draft.edit(writeField(section, draft.state.value, field, normalizeValue(field, text)));
    setTyped({ text, written: inDraft() });
    editing.keepOpen(proposal, inDraft());
  }

  function cancel(): void {
    if (inDraft() && editing.hasWritten(proposal, inDraft())) write("");
    onClose();
  }

  // Once the field has the owner's text, the proposal is spare.
  const done = (): void => onDecide(isFilled(inDraft()) ? "reject" : "accept");

  return (
    <div className="stack proposal-edit">
      <div className="field">
        <textarea
          aria-label={`Your wording for ${field.label}`}
          dir="auto"
          autoFocus
          value={text}
          onChange={({ target }) => write(target.value)}
          onBlur={() => draft.finish()}
        />
      </div>
      <div className="row">
        <Button look="primary" icon={Check} disabled={!isFilled(text)} onClick={done}>Done</Button>
        <Button look="quiet" onClick={cancel}>Cancel</Button>
        <p className="soft">
          {field.items && "One item a line. "}It is saved as your own as you type.
        </p>
      </div>
    </div>
  );
}
