import { type ReactNode, useState } from "react";
import type { CoachAccess, DocumentSummary, Invitation } from "../../../../shared/client/mod.ts";
import { COACHING_LIMITS } from "../../../../shared/contract/coaching_limits.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { hasCode } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath } from "../../session/addresses.ts";
import { type Backend, useBackend } from "../../session/backend.ts";
import { join } from "../../session/joining.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { toast } from "../../ui/toasts.tsx";
import { SignInButton } from "../account/sign_in_needed.tsx";
import { AlreadyShown, CanvasChoice, type Choice, NewChoice } from "./choices.tsx";

interface Holdings {
  userId?: string;
  docs: DocumentSummary[];
  access: CoachAccess[];
}

async function holdingsOf({ client }: Backend, userId: string | undefined): Promise<Holdings> {
  if (!userId) return { docs: [], access: [] };
  const [docs, { access }] = await Promise.all([
    client.listDocuments(),
    client.coaches.listAccess(),
  ]);
  return { userId, docs, access };
}

function faultIn(chosen: number, alreadyShown: number): string | undefined {
  const most = COACHING_LIMITS.canvases_of_a_client;
  if (chosen === 0) return "Choose a canvas to show, or start a new one.";
  return chosen + alreadyShown > most ? `You can show a group ${most} at most.` : undefined;
}

interface Props {
  token: string;
  invitation: Invitation;
  definitions: PublicDefinition[];
  /** The invitation may have ended. */
  onRefused(): void;
}

export function JoinForm({ token, invitation, definitions, onRefused }: Props): ReactNode {
  const backend = useBackend();
  const { account, isStalled } = useStore(backend.identity);
  const held = useLoad(() => holdingsOf(backend, account?.id), [account?.id, isStalled]);
  const action = useAction({ inline: true });
  const [showsFault, setShowsFault] = useState(false);
  const [typedName, setName] = useState<string>();
  const [choices, setChoices] = useState(new Map<string, Choice>());
  const [newChoice, setNewChoice] = useState<Choice>();
  const [type, setType] = useState(definitions[0]);
  // A canvas's type never changes, so each has an id of its own to retry with.
  const [newIds] = useState(() => new Map(definitions.map(({ id }) => [id, newDocId()])));

  const newId = newIds.get(type.id) ?? "";
  const joined = held.value?.access.filter(({ group_id }) => group_id === invitation.group_id) ??
    [];
  const name = typedName ?? joined[0]?.name ?? "";
  const owned = (held.value?.docs ?? []).flatMap((doc) => {
    const definition = definitions.find(({ id }) => id === doc.agent_id);
    const isShown = joined.some(({ doc_id }) => doc_id === doc.doc_id);
    return definition && doc.doc_id !== newId ? [{ doc, definition, isShown }] : [];
  });
  const fresh = {
    isChosen: owned.length === 0 || Boolean(newChoice?.isChosen),
    showsPrivate: Boolean(newChoice?.showsPrivate),
  };
  const choiceOf = (docId: string): Choice =>
    choices.get(docId) ?? { isChosen: owned.length === 1 && !fresh.isChosen, showsPrivate: false };
  const canvases = owned.filter(({ doc, isShown }) => !isShown && choiceOf(doc.doc_id).isChosen)
    .map(({ doc: { doc_id } }) => ({ doc_id, shows_private: choiceOf(doc_id).showsPrivate }));
  const count = canvases.length + Number(fresh.isChosen);
  const fault = faultIn(count, joined.length);

  async function submit(): Promise<void> {
    setShowsFault(fault !== undefined);
    if (fault) return;
    // A retry must find the same choices, though the list may have grown by then.
    setNewChoice(fresh);
    const started = { doc_id: newId, agent_id: type.id, shows_private: fresh.showsPrivate };
    try {
      await join(backend, token, { name, canvases, fresh: fresh.isChosen ? started : undefined });
    } catch (error) {
      if (hasCode(error, "not_found")) {
        onRefused();
        held.reload();
      }
      throw error;
    }
    toast(`${invitation.coach_name} can now see ${count > 1 ? "these canvases" : "this canvas"}.`);
    navigate(canvasPath(fresh.isChosen ? newId : canvases[0].doc_id), { replace: true });
  }

  // Becoming a guest on the way changes nothing. After a sign-in, the list is somebody else's.
  const isCurrent = held.value && (held.value.userId === account?.id || action.busy);
  if (!isCurrent) {
    return (
      <div className="card">
        {held.error ? <Failure error={held.error} retry={held.reload} /> : <Waiting />}
      </div>
    );
  }
  return (
    <div className="card join-form">
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          action.run(submit);
        }}
      >
        <label className="field">
          <span>
            Your name, for <bdi>{invitation.coach_name}</bdi>
          </span>
          <input
            dir="auto"
            autoComplete="name"
            value={name}
            maxLength={COACHING_LIMITS.name_characters}
            pattern=".*\S.*"
            required
            onChange={({ target }) => setName(target.value)}
          />
        </label>
        <fieldset>
          <legend>{owned.length > 0 ? "What to show" : "The canvas to start"}</legend>
          {owned.map(({ doc, definition, isShown }) =>
            isShown ? <AlreadyShown key={doc.doc_id} doc={doc} /> : (
              <CanvasChoice
                key={doc.doc_id}
                doc={doc}
                definition={definition}
                coach={invitation.coach_name}
                choice={choiceOf(doc.doc_id)}
                onChange={(choice) => setChoices(new Map(choices).set(doc.doc_id, choice))}
              />
            )
          )}
          <NewChoice
            definitions={definitions}
            definition={type}
            isOnly={owned.length === 0}
            choice={fresh}
            onChange={setNewChoice}
            onType={(chosen) => {
              setType(chosen);
              setNewChoice({ isChosen: true, showsPrivate: false });
            }}
          />
        </fieldset>
        {showsFault && fault && <p className="inline-error" role="alert">{fault}</p>}
        <InlineError action={action} />
        <div className="row">
          <Button type="submit" look="primary" className="large" busy={action.busy}>
            {owned.length > 0 ? "Agree and show" : "Agree and start"}
          </Button>
          <Link className="button quiet large" href="/">Not now</Link>
        </div>
      </form>
      {!account?.email && (
        <div className="row between elsewhere">
          <p className="soft">Is your canvas in an account?</p>
          <SignInButton />
        </div>
      )}
    </div>
  );
}
