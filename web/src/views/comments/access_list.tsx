import { Eye, Lock, LockOpen, Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CoachAccess, UpdateAccessRequest } from "../../../../shared/client/mod.ts";
import { COACHING_LIMITS } from "../../../../shared/contract/coaching_limits.ts";
import { privateName } from "../../../../shared/draft/privacy.ts";
import { useStore } from "../../base/store.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { ConfirmDialog, FormDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Avatar } from "./avatar.tsx";
import { PreviewDialog } from "./preview_dialog.tsx";
import { hasPrivate, Terms } from "./terms.tsx";

function Coach({ canvas, access }: { canvas: OpenCanvas; access: CoachAccess }): ReactNode {
  const { access_id, coach_name, group_name, name, shows_private } = access;
  const { definition, host } = canvas;
  const store = commentsOf(canvas);
  const [dialog, setDialog] = useState<"preview" | "name" | "show" | "end">();
  const action = useAction();
  const secret = privateName(definition);
  const close = (): void => setDialog(undefined);
  const update = (change: UpdateAccessRequest): Promise<void> =>
    store.updateAccess(access_id, change).then(close);
  const hide = (): void => action.run(() => update({ shows_private: false }));
  return (
    <li aria-label={coach_name}>
      <Avatar name={coach_name} />
      <div>
        <p>
          <b>
            <bdi>{coach_name}</bdi>
          </b>{" "}
          · <bdi>{group_name}</bdi>
        </p>
        <p className="soft">
          Knows you as <bdi>{name}</bdi>. {hasPrivate(definition) &&
            (shows_private ? <b>Also sees {secret}.</b> : `Doesn't see ${secret}.`)}
        </p>
      </div>
      <Button onClick={() => setDialog("end")}>End access</Button>
      <div className="row">
        <Button look="quiet" className="small" icon={Eye} onClick={() => setDialog("preview")}>
          See what they see
        </Button>
        {hasPrivate(definition) && (
          <Button
            look="quiet"
            className="small"
            icon={shows_private ? Lock : LockOpen}
            busy={action.busy}
            onClick={shows_private ? hide : () => setDialog("show")}
          >
            {`${shows_private ? "Hide" : "Show"} ${secret}`}
          </Button>
        )}
        <Button look="quiet" className="small" icon={Pencil} onClick={() => setDialog("name")}>
          Change your name
        </Button>
      </div>
      {dialog === "preview" && (
        <PreviewDialog
          coach={coach_name}
          definition={definition}
          load={() =>
            canvas.flush().then(() => host.client.coaches.preview(canvas.id, { shows_private }))}
          onClose={close}
        />
      )}
      {dialog === "name" && (
        <FormDialog
          title="Change your name"
          submitLabel="Change it"
          onSubmit={(values) => update({ name: String(values.get("name")) })}
          onClose={close}
        >
          <label className="field">
            <span>
              What <bdi>{coach_name}</bdi> sees you as
            </span>
            <input
              name="name"
              dir="auto"
              autoComplete="name"
              defaultValue={name}
              maxLength={COACHING_LIMITS.name_characters}
              pattern=".*\S.*"
              required
            />
          </label>
        </FormDialog>
      )}
      {dialog === "show" && (
        <FormDialog
          title={`Show ${secret}?`}
          submitLabel="Show it"
          onSubmit={() => update({ shows_private: true })}
          onClose={close}
        >
          <p>
            <bdi>{coach_name}</bdi>{" "}
            can then read it and comment on it. You can hide it again, but they may have read it by
            then. It stays off your page.
          </p>
        </FormDialog>
      )}
      {dialog === "end" && (
        <ConfirmDialog
          title="End their access?"
          confirmLabel="End access"
          onConfirm={() => store.endAccess(access_id)}
          onClose={close}
        >
          <p>
            <bdi>{coach_name}</bdi>{" "}
            stops seeing this canvas at once. You keep the comments. To show it again, you need
            their invitation link.
          </p>
        </ConfirmDialog>
      )}
    </li>
  );
}

/** Who can see the canvas, and the owner's say in that. */
export function AccessList({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const { access } = useStore(commentsOf(canvas));
  return (
    <section className="card access-list" aria-label="Who has access">
      <h3 className="label">Who has access</h3>
      {access.length === 0
        ? <p>No coach can see this canvas. To show it to one, open their invitation link.</p>
        : (
          <>
            <ul>
              {access.map((each) => <Coach key={each.access_id} canvas={canvas} access={each} />)}
            </ul>
            <details>
              <summary>What a coach sees</summary>
              <Terms definitions={[canvas.definition]} heading="h4" />
            </details>
          </>
        )}
    </section>
  );
}
