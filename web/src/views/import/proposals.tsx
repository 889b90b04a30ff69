import { Check, CheckCheck, PenLine, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { valueText } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { CheckTags } from "../common/figures.tsx";
import { type Decision, Doubt, GuessTag, Passage } from "../common/suggestion_card.tsx";
import { WordDiff } from "../common/word_diff.tsx";
import { counted } from "./counted.ts";
import { editingOf } from "./editing.ts";
import { FirstDraft } from "./first_draft.tsx";
import { groupId, type Proposal, proposalsOf, replacesText } from "../common/proposal.ts";
import { ProposalEdit } from "./proposal_edit.tsx";

interface ListProps {
  proposals: Proposal[];
  decide(chosen: Proposal[], decision: Decision): void;
}

interface RowProps {
  canvas: OpenCanvas;
  proposal: Proposal;
  onDecide(decision: Decision): void;
}

function Row({ canvas, proposal, onDecide }: RowProps): ReactNode {
  const { section, label, field_id, value, passage, source, guess, to_check = [] } = proposal;
  const editing = editingOf(canvas);
  const isEditing = editing.has(proposal);
  const row = useRef<HTMLLIElement>(null);
  const draft = canvas.drafts.get(section.section_id);
  const replaces = replacesText(proposal) && !isEditing;

  function close(): void {
    flushSync(() => editing.close([proposal]));
    row.current?.querySelector("button")?.focus();
  }

  return (
    <li aria-label={`${section.title}: ${label}`} ref={row}>
      <div>
        <div className="row">
          <h5 className="label">{label}</h5>
          {guess && <GuessTag />}
          {replaces && <span className="tag attention">Replaces your text</span>}
          <CheckTags figures={to_check} />
        </div>
        {!isEditing && (
          <WordDiff before={valueText(section.fields[field_id])} after={valueText(value)} />
        )}
        <Passage text={passage} source={source} />
        <Doubt text={proposal.doubt} />
        {!passage && !guess && !replaces && (
          <p className="passage">No passage for this was found in your text.</p>
        )}
      </div>
      {isEditing && draft
        ? (
          <ProposalEdit
            draft={draft}
            editing={editing}
            proposal={proposal}
            onDecide={onDecide}
            onClose={close}
          />
        )
        : (
          <div className="row">
            <Button icon={Check} onClick={() => onDecide("accept")}>Accept</Button>
            {!replaces && (
              <Button
                look="quiet"
                icon={PenLine}
                onClick={() => editing.keepOpen(proposal)}
              >
                Edit
              </Button>
            )}
            <Button look="quiet" icon={X} onClick={() => onDecide("reject")}>Reject</Button>
          </div>
        )}
    </li>
  );
}

/** One section's proposals. */
function Group({ canvas, proposals, decide }: ListProps & { canvas: OpenCanvas }): ReactNode {
  const { section_id, title } = proposals[0].section;
  const additions = proposals.filter((proposal) => !replacesText(proposal));
  const guesses = additions.filter(({ guess }) => guess).length;
  const kind = guesses === additions.length ? " guesses" : guesses > 0 ? ", guesses too" : "";
  return (
    <div className="card list-card proposal-group" id={groupId(section_id)} tabIndex={-1}>
      <header className="row between">
        <h4>{title}</h4>
        {additions.length > 1 && (
          <Button
            className="small"
            icon={CheckCheck}
            onClick={() => decide(additions, "accept")}
          >
            Accept {additions.length < proposals.length ? "the new" : "these"} {additions.length}
            {kind}
            <span className="unseen">{` in ${title}`}</span>
          </Button>
        )}
      </header>
      <ul>
        {proposals.map((proposal) => (
          <Row
            key={proposal.id}
            canvas={canvas}
            proposal={proposal}
            onDecide={(decision) => decide([proposal], decision)}
          />
        ))}
      </ul>
    </div>
  );
}

/** No click on many replaces the owner's text, or takes a guess without saying so. */
function AcceptAll({ proposals, decide }: ListProps): ReactNode {
  const additions = proposals.filter((proposal) => !replacesText(proposal));
  const sourced = additions.filter(({ guess }) => !guess);
  const all = additions.length === proposals.length ? "Accept all" : "Accept all new ones";
  const hasGuesses = sourced.length < additions.length;
  return (
    <>
      {hasGuesses && (
        <Button
          look={sourced.length > 0 ? "plain" : "primary"}
          onClick={() => decide(additions, "accept")}
        >
          {sourced.length > 0 ? `${all}, guesses too` : "Accept the guesses"}
        </Button>
      )}
      {sourced.length > 0 && (
        <Button
          look="primary"
          icon={CheckCheck}
          onClick={() => decide(sourced, "accept")}
        >
          {hasGuesses ? "Accept what my sources say" : all}
        </Button>
      )}
    </>
  );
}

interface Props {
  canvas: OpenCanvas;
  proposals: Proposal[];
  onDecided(): void;
}

export function Proposals({ canvas, proposals, onDecided }: Props): ReactNode {
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const action = useAction({ overlapping: true });
  const editing = editingOf(canvas);
  useStore(editing);
  const guesses = proposals.filter(({ guess }) => guess).length;
  const unedited = proposals.filter((each) => !editing.has(each) || !replacesText(each));

  async function send(chosen: Proposal[], decision: Decision): Promise<void> {
    await canvas.requireSaved();
    const decisions = proposalsOf(canvas).filter((now) =>
      chosen.some((seen) =>
        seen.id === now.id && seen.section.section_id === now.section.section_id &&
        // Typing that has only just been saved is not written over.
        (decision === "reject" || replacesText(seen) || !replacesText(now))
      )
    ).map(({ id, section: { section_id, version } }) => (
      { section_id, suggestion_id: id, decision, base_version: version }
    ));
    if (decisions.length === 0) return;
    await canvas.changeDocument(() => canvas.host.client.tools.decide(canvas.id, { decisions }));
    editing.close(chosen);
    onDecided();
  }

  /** Quick clicks take their turn, each on top of the version that the last one left. */
  function decide(chosen: Proposal[], decision: Decision): void {
    const next = (): Promise<void> => send(chosen, decision);
    action.run(() => queue.current = queue.current.then(next, next));
  }

  return (
    <section className="proposals" aria-label="Proposed answers" aria-busy={action.busy}>
      <header className="card">
        <div>
          <h3>{counted(proposals.length, "proposed answer")}</h3>
          {guesses > 0 && (
            <p className="soft">
              {guesses === 1 ? "1 is the coach's guess" : `${guesses} are the coach's guesses`}
            </p>
          )}
        </div>
        <div className="row">
          <Button look="quiet" onClick={() => decide(proposals, "reject")}>Reject all</Button>
          <AcceptAll proposals={proposals} decide={decide} />
        </div>
      </header>
      <FirstDraft canvas={canvas} proposals={unedited} />
      {[...Map.groupBy(proposals, ({ section }) => section.section_id)].map(([id, group]) => (
        <Group key={id} canvas={canvas} proposals={group} decide={decide} />
      ))}
    </section>
  );
}
