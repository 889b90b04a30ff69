/** What a link from an email leads to. */
import type { ReactNode } from "react";
import { describe } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { Waiting } from "../../ui/states.tsx";
import { Address } from "./account_form.tsx";
import { DeadLink } from "./dead_link.tsx";
import { NewPasswordDialog } from "./password_dialogs.tsx";

function Question({ email }: { email?: string }): ReactNode {
  const { link, identity } = useBackend();
  const present = useStore(identity).account?.email;
  const action = useAction();
  return (
    <Dialog title="Is this your account?" onClose={() => link.decline()}>
      <div className="stack">
        <p>
          The link that you opened signs in to <Address email={email} then="." />
        </p>
        {present
          ? (
            <p>
              This browser is signed in as <Address email={present} then="." />{" "}
              No canvas moves if you switch.
            </p>
          )
          : (
            <p>
              If it is yours, all that you made here as a guest moves into it. If it is not, stay a
              guest: whoever has that address could read your canvases.
            </p>
          )}
        <Button look="primary" busy={action.busy} onClick={() => action.run(() => link.accept())}>
          {present ? "Switch to that account" : "It's mine: sign in and move my canvases"}
        </Button>
        <Button onClick={() => link.decline()}>{present ? "Stay as I am" : "Stay a guest"}</Button>
      </div>
    </Dialog>
  );
}

export function LinkDialog(): ReactNode {
  const { link, identity } = useBackend();
  const { opened, error } = useStore(link);
  const { account } = useStore(identity);
  const close = (): void => link.close();
  switch (opened?.step) {
    case "dead":
      return <DeadLink />;
    case "asking":
      return <Question email={opened.session.user.email} />;
    case "new_password":
      return account?.id === opened.userId && account.email && (
        <NewPasswordDialog email={account.email} onClose={close} />
      );
    case "half":
      return (
        <Dialog title="One more link to open" onClose={close}>
          <p>
            That link worked. A change of address is confirmed from both the old address and the new
            one, so to finish it, open the link in the other email too. If you don't, nothing
            changes.
          </p>
          {account?.email && (
            <p className="soft">
              The old address is <Address email={account.email} then="." />{" "}
              If that was a slip and isn't yours, whoever gets its email has opened your sign-up
              link, and can open your canvases. In that case, download your data from the account
              page, and delete the account.
            </p>
          )}
          <Button look="primary" onClick={close}>OK</Button>
        </Dialog>
      );
    case "checking":
      return (
        <Dialog title="Opening your link" onClose={close}>
          {error === undefined ? <Waiting text="Checking it…" /> : (
            <Notice
              tone="error"
              actions={<Button onClick={() => link.check()}>Try again</Button>}
            >
              {describe(error)}
            </Notice>
          )}
        </Dialog>
      );
  }
}
