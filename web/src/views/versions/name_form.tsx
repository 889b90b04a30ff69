import { BookmarkPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { newRequestId } from "../../../../shared/client/mod.ts";
import { VERSION_NAME_CHARACTERS } from "../../../../shared/contract/version_limits.ts";
import { deadline } from "../../base/coalesce.ts";
import { isFull } from "../../base/problems.ts";
import { readStored, writeStored } from "../../base/storage.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import { MakeRoom } from "../common/make_room.tsx";

interface Naming {
  name: string;
  /** The last try, whose answer may have been lost. */
  tried?: { version_id: string; name: string; edition?: string };
}

export function NameForm({ canvas, onKept }: { canvas: OpenCanvas; onKept(): void }): ReactNode {
  const storageKey = `${canvas.host.storageKey}:version_name`;
  const stored = (): Naming => readStored<Naming>("sessionStorage", storageKey) ?? { name: "" };
  const [naming, setNaming] = useState(stored);
  const action = useAction({ inline: true });

  function hold(next: Naming): void {
    writeStored("sessionStorage", storageKey, next.name ? next : undefined);
    setNaming(next);
  }

  async function keep(): Promise<void> {
    await canvas.requireSaved();
    const { name, tried } = naming;
    const { edition } = canvas;
    const isRetry = tried?.name === name && tried.edition === edition;
    const version_id = isRetry ? tried.version_id : newRequestId();
    hold({ name, tried: { version_id, name, edition } });
    await canvas.host.client.versions.create(canvas.id, { name, version_id }, deadline());
    hold({ name: "" });
    toast("This version is kept.");
    onKept();
  }

  return (
    <form
      className="card"
      onSubmit={(event) => {
        event.preventDefault();
        action.run(keep);
      }}
    >
      <div className="version-naming">
        <label className="field">
          Name this version
          <input
            dir="auto"
            autoComplete="off"
            placeholder="Before talking to customers"
            maxLength={VERSION_NAME_CHARACTERS}
            value={naming.name}
            readOnly={action.busy}
            onChange={(event) => hold({ ...naming, name: event.target.value })}
            required
          />
        </label>
        <Button type="submit" look="primary" icon={BookmarkPlus} busy={action.busy}>Keep it</Button>
      </div>
      <InlineError action={action} />
      {isFull(action.cause) && (
        <div className="row">
          <MakeRoom />
        </div>
      )}
    </form>
  );
}
