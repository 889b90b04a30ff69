import { Sparkles } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../../shared/client/mod.ts";
import { describe } from "../../base/problems.ts";
import { Store, useStore } from "../../base/store.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { perCanvas } from "../../session/per_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { Findings } from "./findings.tsx";

interface ReviewState {
  busy?: boolean;
  error?: unknown;
  findings?: Finding[];
  /** The fields that the findings are about, as JSON. */
  read?: string;
}

const reviewOf = perCanvas(() => new Store<ReviewState>({}));

async function review(canvas: OpenCanvas): Promise<void> {
  const store = reviewOf(canvas);
  if (store.state.busy) return;
  store.set({ busy: true, error: undefined });
  try {
    await canvas.requireSaved();
    const read = JSON.stringify(canvas.fields());
    const { findings } = await canvas.host.client.tools.review(canvas.id);
    store.set({ busy: false, findings, read });
  } catch (error) {
    store.set({ busy: false, error });
  }
}

interface Props extends ViewProps {
  /** What still stands of the last review, for a page that has not asked for one itself. */
  kept: Finding[];
}

/** The part of the check that takes a model call, and so runs only when asked. */
export function Review({ canvas, say, kept }: Props): ReactNode {
  const { busy, error, findings: asked, read } = useStore(reviewOf(canvas));
  const findings = asked ?? (kept.length > 0 ? kept : undefined);
  return (
    <section className="card list-card" aria-label="The AI's opinion">
      <header className="row between">
        <div>
          <h3>The AI's opinion</h3>
          <p className="soft">
            Whether it holds together, and how people might react. It is a guess: only real people
            can tell you.
          </p>
        </div>
        <Button look="primary" icon={Sparkles} busy={busy} onClick={() => review(canvas)}>
          {findings ? "Ask again" : "Ask the AI"}
        </Button>
      </header>
      {error !== undefined && <Notice tone="error">{describe(error)}</Notice>}
      {asked && read !== JSON.stringify(canvas.fields()) && (
        <Notice tone="warning">Your canvas has changed since the AI read it.</Notice>
      )}
      {findings?.length === 0 && <Notice live>The AI had nothing to say this time.</Notice>}
      {findings && <Findings canvas={canvas} say={say} findings={findings} />}
    </section>
  );
}
