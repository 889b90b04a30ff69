import { type ReactNode, useId, useState } from "react";
import type { DocumentSummary } from "../../../../shared/client/mod.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { navigate } from "../../base/router.tsx";
import { importPath, newPath } from "../../session/addresses.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { TypeChoice } from "../common/canvas_type.tsx";

const CHANGED = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

function StartFrom({ kind, sources }: { kind: string; sources: DocumentSummary[] }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>Start from</label>
      <select id={id} name="from" aria-describedby={`${id}-why`}>
        {sources.map(({ doc_id, title, updated_at }) => (
          <option key={doc_id} value={doc_id}>
            {title} ({CHANGED.format(new Date(updated_at))})
          </option>
        ))}
        <option value="">Nothing: ask me everything</option>
      </select>
      <small id={`${id}-why`}>What your {kind} says is filled in, and not asked again.</small>
    </div>
  );
}

interface Props {
  definitions: PublicDefinition[];
  /** The owner's, of which the new one may start from one. */
  docs: DocumentSummary[];
  /** Its answers will come from a file or pasted text. */
  forImport?: boolean;
  onClose(): void;
}

export function NewDialog({ definitions, docs, forImport, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState(definitions[0]);
  const source = definitions.find(({ id }) => id === chosen.startsFrom);
  const sources = docs.filter(({ agent_id }) => agent_id === source?.id)
    .sort((first, second) => Date.parse(second.updated_at) - Date.parse(first.updated_at));
  return (
    <Dialog title={forImport ? "Import into a new canvas" : "New canvas"} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const from = String(new FormData(event.currentTarget).get("from") ?? "");
          navigate(forImport ? importPath(chosen.id) : newPath({ type: chosen.id, from }));
        }}
      >
        <TypeChoice definitions={definitions} chosen={chosen} onChoose={setChosen} />
        {source && sources.length > 0 && !forImport && (
          <StartFrom key={source.id} kind={source.title} sources={sources} />
        )}
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary">Start</Button>
        </div>
      </form>
    </Dialog>
  );
}
