import { Check, Eraser, Feather, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { countCharacters } from "../../../../shared/base/text/clean.ts";
import { COPY_LIMITS } from "../../../../shared/contract/copy_limits.ts";
import { useStore } from "../../base/store.ts";
import type { VoiceDraft } from "../../session/copy_voice.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { moveFocusTo } from "./focus.ts";
import { isOver } from "./too_long.tsx";
import { UnsavedText } from "./unsaved_text.tsx";

const TITLE = "Your voice";
const BOX_ID = "voice-sample";
const LIMIT = COPY_LIMITS.voice_characters;

const figure = (count: number): string => count.toLocaleString("en");

function purposeOf(hasSample: boolean, usesModel: boolean): string {
  if (!usesModel) return "Only the AI can follow your sample. A template keeps its own words.";
  return hasSample
    ? "What the AI writes next will sound like your sample."
    : "Paste something you wrote, and the AI will write the way you do.";
}

function Sample({ draft }: { draft: VoiceDraft }): ReactNode {
  const { value: text } = draft.state;
  const [emptied, setEmptied] = useState("");
  const canBringBack = emptied !== "" && text === "";
  const length = countCharacters(text);

  function emptyOrBringBack(): void {
    setEmptied(text);
    draft.edit(canBringBack ? emptied : "");
  }

  return (
    <>
      <div className="field">
        <label htmlFor={BOX_ID}>A sample of your writing</label>
        <textarea
          id={BOX_ID}
          dir="auto"
          rows={7}
          placeholder="An email to a client, or a post that you were pleased with."
          aria-invalid={isOver(text, LIMIT)}
          value={text}
          onChange={({ target }) => draft.edit(target.value)}
          onBlur={() => draft.flush()}
        />
        <div className="row between">
          <small>For its style only, not its facts or names.</small>
          <small>{figure(length)} of {figure(LIMIT)} characters</small>
        </div>
      </div>
      {isOver(text, LIMIT) && (
        <Notice tone="error">
          This is {figure(length - LIMIT)} over the limit. It saves once it is shorter.
        </Notice>
      )}
      <UnsavedText draft={draft} />
      {(text || canBringBack) && (
        <div className="row">
          <Button icon={canBringBack ? Undo2 : Eraser} onClick={emptyOrBringBack}>
            {canBringBack ? "Bring it back" : "Empty it"}
          </Button>
        </div>
      )}
    </>
  );
}

export function VoiceCard(
  { draft, usesModel }: { draft: VoiceDraft; usesModel: boolean },
): ReactNode {
  const { value: text, status } = useStore(draft);
  const [isOpen, setIsOpen] = useState(false);
  const needsOwner = status === "refused" || status === "conflict";
  if (needsOwner && !isOpen) setIsOpen(true);
  if (!usesModel && !text && !isOpen) return null;

  function toggle(): void {
    setIsOpen(!isOpen);
    if (!isOpen) moveFocusTo(BOX_ID);
  }

  return (
    <section className="card voice-card" aria-label={TITLE}>
      <header className="row between">
        <div>
          <h3>{TITLE}</h3>
          <p className="soft">{purposeOf(text !== "", usesModel)}</p>
        </div>
        <Button
          icon={isOpen ? Check : Feather}
          aria-expanded={isOpen}
          disabled={needsOwner}
          onClick={toggle}
        >
          {isOpen ? "Done" : text ? "Change the sample" : "Add a sample"}
        </Button>
      </header>
      {isOpen && <Sample draft={draft} />}
    </section>
  );
}
