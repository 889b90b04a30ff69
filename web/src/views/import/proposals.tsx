import { Check, CheckCheck, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { SectionDetail } from "../../../../shared/client/mod.ts";
import { fieldOf, sectionOf } from "../../../../shared/definition/definition.ts";
import { isFilled, valueText } from "../../../../shared/definition/values.ts";
import type { Suggestion } from "../../../../shared/draft/section_state.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { CheckTags } from "../common/figures.tsx";
import { type Decision, Passage } from "../common/suggestion_card.tsx";
import { WordDiff } from "../common/word_diff.tsx";

interface Proposal extends Suggestion {
  section: SectionDetail;
  label: string;
}

/** They are stored as suggestions, so they are still here after a reload. */
export function proposalsOf(canvas: OpenCanvas): Proposal[] {
  return (canvas.state.doc?.sections ?? []).flatMap((section) =>
    section.suggestions.filter(({ reason }) => reason === "imported")
      .map((suggestion) => {
        const defined = sectionOf(canvas.definition, section.section_id);
        return { ...suggestion, section, label: fieldOf(defined, suggestion.field_id).label };
      })
  );
}

function replacesText({ section, field_id }: Proposal): boolean {
  return isFilled(section.fields[field_id]);
}

function Row(props: { proposal: Proposal; onDecide(decision: Decision): void }): ReactNode {
  const { section, label, field_id, value, passage, to_check = [] } = props.proposal;
  const place = `${section.title}: ${label}`;
  return (
    <li aria-label={place}>
      <div>
        <div className="row">
          <h4 className="label">{place}</h4>
          {replacesText(props.proposal) && (
            <span className="tag attention">
              Replaces your text
            </span>
          )}
          <CheckTags figures={to_check} />
        </div>
        <WordDiff before={valueText(section.fields[field_id])} after={valueText(value)} />
        <Passage text={passage} />
        {!passage && !replacesText(props.proposal) && (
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

interface Props {
  canvas: OpenCanvas;
  proposals: Proposal[];
  onDecided(): void;
}

export function Proposals({ canvas, proposals, onDecided }: Props): ReactNode {
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const action = useAction({ overlapping: true });
  const additions = proposals.filter((proposal) => !replacesText(proposal));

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
    <section className="card list-card" aria-label="Proposed answers" aria-busy={action.busy}>
      <header className="row between">
        <h3>{proposals.length} proposed {proposals.length === 1 ? "answer" : "answers"}</h3>
        <div className="row">
          <Button look="quiet" onClick={() => decide(proposals, "reject")}>Reject all</Button>
          {additions.length > 0 && (
            <Button
              look="primary"
              icon={CheckCheck}
              onClick={() => decide(additions, "accept")}
            >
              {additions.length === proposals.length ? "Accept all" : "Accept all new ones"}
            </Button>
          )}
        </div>
      </header>
      <ul>
        {proposals.map((proposal) => (
          <Row
            key={`${proposal.section.section_id}:${proposal.id}`}
            proposal={proposal}
            onDecide={(decision) => decide([proposal], decision)}
          />
        ))}
      </ul>
    </section>
  );
}
