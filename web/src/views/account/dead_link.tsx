/** A link that is used, expired or replaced. Auth does not say which, nor what it was for. */
import { type ReactNode, useState } from "react";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { resendLink } from "../../session/credentials.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { AccountForm, Address, EmailField } from "./account_form.tsx";
import { GiveUpButton, useWaitingAddress } from "./account_notice.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";

export function DeadLink(): ReactNode {
  const backend = useBackend();
  const { email: present, newEmail } = useStore(backend.identity).account ?? {};
  const waiting = useWaitingAddress();
  const [typed, setTyped] = useState(waiting ?? "");
  const [sentTo, setSentTo] = useState<string>();
  const [isResetting, setResetting] = useState(false);
  const action = useAction({ inline: true });
  const close = (): void => backend.link.close();
  const reset = (
    <Button look="quiet" onClick={() => setResetting(true)}>I forgot my password</Button>
  );

  if (isResetting) {
    // An address that waits for its link is no account's yet.
    const known = present ?? (typed === newEmail ? "" : typed);
    return <CredentialsDialog purpose="reset" email={known} onClose={close} />;
  }
  if (present && !newEmail) {
    return (
      <Dialog key="settled" title="You are signed in" onClose={close}>
        <div className="stack">
          <p>
            Your address, <Address email={present} then="," /> is confirmed.
          </p>
          <p className="soft">The link that you opened had been used already, or had expired.</p>
          <Button look="primary" className="large" onClick={close}>Continue</Button>
          <div className="other-ways">{reset}</div>
        </div>
      </Dialog>
    );
  }
  const email = present && newEmail || typed;
  return (
    <Dialog title="That link no longer works" onClose={close}>
      <AccountForm
        action={action}
        submit="Send a new confirmation link"
        onSubmit={() => resendLink(backend, email).then(() => setSentTo(email))}
        others={<>{present && <GiveUpButton look="quiet" />}{reset}</>}
      >
        <p>It has been used, has expired, or was replaced by a newer one.</p>
        {present
          ? (
            <p>
              You still sign in as <Address email={present} then="." /> The change to{" "}
              <Address email={newEmail} /> isn't confirmed yet.
            </p>
          )
          : <EmailField value={typed} onChange={setTyped} />}
        {!waiting && (
          <p className="soft">
            If you signed up as a guest, ask for the new link in the browser that has your canvases.
            If you have confirmed already, just sign in.
          </p>
        )}
        {sentTo && (
          <Notice live>
            If one is due to <Address email={sentTo} then="," /> a new link is on its way.
          </Notice>
        )}
      </AccountForm>
    </Dialog>
  );
}
