import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { CoachPreview, ShownSection } from "../../../../shared/client/mod.ts";
import { findSection, type PublicDefinition } from "../../../../shared/definition/definition.ts";
import { isFilled, valueText } from "../../../../shared/definition/values.ts";
import { privateName } from "../../../../shared/draft/privacy.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Failure, Waiting } from "../../ui/states.tsx";

const STATUSES: Record<ShownSection["status"], string> = {
  pending: "Not started",
  in_progress: "In progress",
  done: "Done",
};

function Section(
  { definition, section }: { definition: PublicDefinition; section: ShownSection },
): ReactNode {
  const { section_id, title, status, score, fields } = section;
  const answered = (findSection(definition, section_id)?.fields ?? [])
    .filter(({ id }) => isFilled(fields?.[id]));
  return (
    <section>
      <div className="row">
        <h3>{title}</h3>
        <span className={status === "done" ? "tag done" : "tag"}>
          {STATUSES[status]}
          {score !== null && ` · ${score}/5`}
        </span>
        {!fields && (
          <span className="tag">
            <Lock />Hidden
          </span>
        )}
      </div>
      {fields && answered.length > 0 && (
        <dl>
          {answered.map(({ id, label }) => (
            <div key={id}>
              <dt>{label}</dt>
              <dd dir="auto">{valueText(fields[id])}</dd>
            </div>
          ))}
        </dl>
      )}
    </section>
  );
}

interface Props {
  coach: string;
  definition: PublicDefinition;
  load(): Promise<CoachPreview>;
  onClose(): void;
}

/** The server's own account of what a coach is given, so it cannot differ from theirs. */
export function PreviewDialog({ coach, definition, load, onClose }: Props): ReactNode {
  const { value, error, reload } = useLoad(load, []);
  return (
    <Dialog wide title={`As ${coach} sees it`} onClose={onClose}>
      {error
        ? <Failure error={error} retry={reload} />
        : !value
        ? <Waiting />
        : (
          <div className="coach-preview" role="region" aria-label="Your canvas" tabIndex={0}>
            {value.left_out.length > 0 && (
              <Notice>
                They don't see all of{" "}
                {joinWithAnd(value.left_out.map((name) => `“${name}”`))}. Text that repeats{" "}
                {privateName(definition)} is left out. Your draft keeps it.
              </Notice>
            )}
            <div className="row between">
              <b dir="auto">{value.title ?? value.business ?? definition.title}</b>
              <Progress {...value.progress} />
            </div>
            {value.sections.map((section) => (
              <Section key={section.section_id} definition={definition} section={section} />
            ))}
            {value.findings.length > 0 && (
              <section>
                <h3>What the check finds</h3>
                <dl>
                  {value.findings.map(({ place, message }, at) => (
                    <div key={at}>
                      <dt>{place}</dt>
                      <dd dir="auto">{message}</dd>
                    </div>
                  ))}
                </dl>
              </section>
            )}
          </div>
        )}
    </Dialog>
  );
}
