import { BadgeCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../../shared/client/mod.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import { WaitingNotice } from "../common/first_draft_link.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { Findings } from "./findings.tsx";
import { Review } from "./review.tsx";

function Group({ title, ...props }: ViewProps & { title: string; findings: Finding[] }): ReactNode {
  if (props.findings.length === 0) return null;
  return (
    <section className="card list-card" aria-label={title}>
      <header className="row">
        <h3>{title}</h3>
        <span className="tag">{props.findings.length}</span>
      </header>
      <Findings {...props} />
    </section>
  );
}

export default function CheckView(props: ViewProps): ReactNode {
  const { canvas, usesModel } = props;
  const { value, error, reload } = useLoad(
    () => canvas.flush().then(() => canvas.host.client.tools.check(canvas.id)),
    [canvas.edition],
  );
  const { missing = [], other = [] } = Object.groupBy(
    value?.findings ?? [],
    ({ kind }) => kind === "missing" ? "missing" : "other",
  );

  function body(): ReactNode {
    if (error) return <Failure error={error} retry={reload} />;
    if (!value) return <Waiting />;
    return (
      <>
        {value.findings.length === 0 && (
          <div className="card">
            <Empty
              icon={BadgeCheck}
              title="The checks found nothing"
              text="The real test is trying it on the people that it is for."
            />
          </div>
        )}
        <Group {...props} title="Worth another look" findings={other} />
        {usesModel && <Review {...props} kept={value.review} />}
        <Group {...props} title="Still empty" findings={missing} />
      </>
    );
  }

  return (
    <FeaturePage
      title="Check my canvas"
      text="Looks for gaps, long answers, jargon, figures to confirm, sections that have fallen behind, and the usual slips in this kind of canvas."
    >
      <WaitingNotice canvas={canvas} />
      {body()}
    </FeaturePage>
  );
}
