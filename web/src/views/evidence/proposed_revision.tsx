import type { ReactNode } from "react";
import { isFilled, valueText } from "../../../../shared/definition/values.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import { CheckTags } from "../common/figures.tsx";
import { type Proposal, proposalsOf } from "../common/proposal.ts";
import { RevisionButtons } from "../common/revision.tsx";
import { type Decision, Doubt, Passage } from "../common/suggestion_card.tsx";
import { WordDiff } from "../common/word_diff.tsx";
import { counted } from "../import/counted.ts";
import { keepFocusInView } from "./focus.ts";

function Change({ proposal }: { proposal: Proposal }): ReactNode {
  const { section, field_id, label, value, to_check = [], doubt } = proposal;
  return (
    <li aria-label={`${section.title}: ${label}`}>
      <div className="row">
        <h5 className="label">{label}</h5>
        {!isFilled(value) && <span className="tag">Emptied</span>}
        <CheckTags figures={to_check} />
      </div>
      <WordDiff before={valueText(section.fields[field_id])} after={valueText(value)} />
      <Doubt text={doubt} />
    </li>
  );
}

export function ProposedRevision({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const revision = proposalsOf(canvas, "evidence");
  const action = useAction();

  async function decide(decision: Decision): Promise<void> {
    const decisions = revision.map(({ id, section: { section_id, version } }) => (
      { section_id, suggestion_id: id, decision, base_version: version }
    ));
    await canvas.requireSaved();
    await canvas.changeDocument(() => canvas.host.client.tools.decide(canvas.id, { decisions }));
    toast(decision === "accept" ? "Your canvas is revised." : "Your canvas stays as it is.");
    keepFocusInView();
  }

  return revision.length > 0 && (
    <section className="card awaits-yes revision" aria-label="Proposed revision">
      <header>
        <h3>The coach proposes a revision</h3>
        <p className="soft">
          It changes{" "}
          {counted(revision.length, "field")}. What customers said of the old wording stays with the
          old wording. To take only some of it, open a section.
        </p>
      </header>
      {[...Map.groupBy(revision, ({ section }) =>
        section)].map(([section, changes]) => (
          <div key={section.section_id} className="tested-part">
            <h4>
              <Link href={sectionPath(canvas.id, section.section_id)}>{section.title}</Link>
            </h4>
            <ul>{changes.map((change) => <Change key={change.id} proposal={change} />)}</ul>
            {[...new Map(changes.map(({ passage, source }) => [passage, source]))].map((
              [passage, source],
            ) =>
              passage && <Passage key={passage} text={passage} source={source || "a customer"} />
            )}
          </div>
        ))}
      <p className="soft">
        What you accept becomes your canvas's own words, which your page, link and copy may show,
        even where a customer said them first.
      </p>
      <div className="row">
        <RevisionButtons
          busy={action.busy}
          onDecide={(decision) =>
            action.run(() => decide(decision))}
        />
      </div>
    </section>
  );
}
