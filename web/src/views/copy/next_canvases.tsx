import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { navigate } from "../../base/router.tsx";
import { newPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { summaryOf } from "../common/canvas_type.tsx";

/** Offers the canvas types that can start from this one. */
export function NextCanvases({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const { value = [] } = useLoad(() => canvas.host.definitions.list(), []);
  const action = useAction();
  const next = value.filter(({ startsFrom }) => startsFrom === canvas.definition.id);
  if (next.length === 0) return null;

  async function start(type: string): Promise<void> {
    await canvas.requireSaved();
    navigate(newPath({ type, from: canvas.id }));
  }

  return (
    <section className="card list-card" aria-label="Build on it">
      <header>
        <h3>Build on it</h3>
        <p className="soft">These start with what this canvas says, so you are not asked twice.</p>
      </header>
      <ul>
        {next.map((definition) => (
          <li key={definition.id} aria-label={definition.title}>
            <div>
              <h4>{definition.title}</h4>
              <p className="soft">{summaryOf(definition)}</p>
            </div>
            <Button icon={Plus} onClick={() => action.run(() => start(definition.id))}>
              Start my {definition.title}
            </Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
