import { Check, CheckCheck, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { valueText } from "../../../../shared/definition/values.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { CheckTags } from "../common/figures.tsx";
import { type Decision, GuessTag, Passage } from "../common/suggestion_card.tsx";
import { WordDiff } from "../common/word_diff.tsx";
import { counted } from "./counted.ts";
import { FirstDraft } from "./first_draft.tsx";
import { groupId, type Proposal, proposalsOf, replacesText } from "./proposal.ts";

interface ListProps {
  proposals: Proposal[];
  decide(chosen: Proposal[], decision: Decision): void;
}

function Row(props: { proposal: Proposal; onDecide(decision: Decision): void }): ReactNode {
  const { section, label, field_id, value, passage, source, guess, to_check = [] } = props.proposal;
  return (
    <li aria-label={`${section.title}: ${label}`}>
      <div>
        <div className="row">
          <h5 className="label">{label}</h5>
          {guess && <GuessTag />}
          {replacesText(props.proposal) && (
            <span className="tag attention">
              Replaces your text
            </span>
          )}
          <CheckTags figures={to_check} />
        </div>
        <WordDiff before={valueText(section.fields[field_id])} after={valueText(value)} />
        <Passage text={passage} source={source} />
        {!passage && !guess && !replacesText(props.proposal) && (
          <p className="passage">No passage for this was found in your text.</p>
        )}
      </div>
      <div className="row">
        <Button icon={Check} onClick={() => props.onDecide("accept")}>Accept</Button>
        <Button look="quiet" icon={X} onClick={() => props.onDecide("reject")}>Reject</Button>
      </div>
    </li>
  );
}

/** One section's proposals. */
function Group({ proposals, decide }: ListProps): ReactNode {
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
  const guesses = proposals.filter(({ guess }) => guess).length;

  async function send(chosen: Proposal[], decision: Decision): Promise<void> {
    await canvas.requireSaved();
    const decisions = proposalsOf(canvas).filter(({ id, section }) =>
      chosen.some((each) => each.id === id && each.section.section_id === section.section_id)
    ).map(({ id, section: { section_id, version } }) => (
      { section_id, suggestion_id: id, decision, base_version: version }
    ));
    if (decisions.length === 0) return;
    await canvas.changeDocument(() => canvas.host.client.tools.decide(canvas.id, { decisions }));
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
      <FirstDraft canvas={canvas} proposals={proposals} />
      {[...Map.groupBy(proposals, ({ section }) => section.section_id)].map(([id, group]) => (
        <Group key={id} proposals={group} decide={decide} />
      ))}
    </section>
  );
}
