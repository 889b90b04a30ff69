import { type ComponentProps, type ReactNode, useState } from "react";
import { useStore } from "../../base/store.ts";
import { dropNewAddress, resendLink } from "../../session/credentials.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";
import { Address } from "./account_form.tsx";
import { AddressDialog } from "./address_dialog.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";
import { NewPasswordDialog } from "./password_dialogs.tsx";

/** The address where a link waits to be opened. */
export function useWaitingAddress(): string | undefined {
  const { identity, waitingMail } = useBackend();
  const { email } = useStore(waitingMail);
  return useStore(identity).account?.newEmail ?? email;
}

/** Stops waiting for the link. */
export function GiveUpButton(props: ComponentProps<typeof Button>): ReactNode {
  const backend = useBackend();
  const { email, newEmail } = useStore(backend.identity).account ?? {};
  const action = useAction();

  async function giveUp(): Promise<void> {
    backend.waitingMail.expect(undefined);
    if (newEmail) await dropNewAddress(backend);
    if (email) toast(`Your address stays ${email}. Don't open the links that were sent.`);
  }

  return (
    <Button {...props} busy={action.busy} onClick={() => action.run(giveUp)}>
      {email ? "Keep my address" : "Dismiss"}
    </Button>
  );
}

function MailNotice({ email }: { email: string }): ReactNode {
  const backend = useBackend();
  const { account } = backend.identity.state;
  const [isChanging, setChanging] = useState(false);
  const action = useAction();
  const close = (): void => setChanging(false);
  const resend = (): Promise<void> =>
    resendLink(backend, email).then(() => toast(`A new link is on its way to ${email}.`));
  return (
    <div className="account-notice">
      <Notice
        actions={
          <>
            <Button className="small" busy={action.busy} onClick={() => action.run(resend)}>
              Send again
            </Button>
            <Button className="small" onClick={() => setChanging(true)}>Change address</Button>
            <GiveUpButton look="quiet" className="small" />
          </>
        }
      >
        Open the link sent to <Address email={email} /> {account?.email
          ? (
            <>
              to change your address. If one went to <Address email={account.email} />{" "}
              too, open both.
            </>
          )
          : "to finish your account."}
      </Notice>
      {isChanging && (account?.newEmail
        ? <AddressDialog onClose={close} />
        : <CredentialsDialog purpose="sign_up" email={email} onClose={close} />)}
    </div>
  );
}

function PasswordNotice({ email }: { email: string }): ReactNode {
  const [isChoosing, setChoosing] = useState(false);
  return (
    <div className="account-notice">
      <Notice
        tone="warning"
        actions={<Button className="small" onClick={() => setChoosing(true)}>Choose one</Button>}
      >
        Your account has no password yet.
      </Notice>
      {isChoosing && <NewPasswordDialog email={email} onClose={() => setChoosing(false)} />}
    </div>
  );
}

/** What is left to do before the account is whole. It stays until that is done. */
export function AccountNotice(): ReactNode {
  const { account } = useStore(useBackend().identity);
  const waiting = useWaitingAddress();
  if (waiting) return <MailNotice email={waiting} />;
  return account?.needsPassword && account.email && <PasswordNotice email={account.email} />;
}
