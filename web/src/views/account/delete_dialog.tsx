import { type ReactNode, useState } from "react";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import { Address } from "./account_form.tsx";

const WORD = "delete";

export function DeleteAccountDialog({ onClose }: { onClose(): void }): ReactNode {
  const { identity, clientOfUser } = useBackend();
  const [client] = useState(clientOfUser);
  const [typed, setTyped] = useState("");
  const action = useAction({ inline: true });
  const email = identity.state.account?.email;

  async function remove(): Promise<void> {
    await client.account.delete();
    identity.signOut();
    toast(email ? "Your account is deleted." : "Your data is deleted.");
  }

  return (
    <Dialog title={email ? "Delete your account?" : "Delete all your data?"} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          action.run(remove);
        }}
      >
        <p>
          Every canvas {email
            ? (
              <>
                of <Address email={email} />
              </>
            )
            : "that you made as a guest"}{" "}
          goes for good, with its history, conversation, comments and ready copy. Links that you
          shared stop working, and no coach can see it any more. {email &&
            "If you coach others, your groups and the comments that you wrote go too. "}Nobody can
          undo this.
        </p>
        <label className="field">
          Type “{WORD}” to confirm
          <input
            autoComplete="off"
            autoCapitalize="off"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </label>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Keep it</Button>
          <Button
            type="submit"
            look="danger"
            busy={action.busy}
            disabled={typed.trim().toLowerCase() !== WORD}
          >
            Delete everything
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
