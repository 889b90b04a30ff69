import { type ReactNode, useState } from "react";
import { hasAuthCode } from "../../base/auth_problems.ts";
import { useStore } from "../../base/store.ts";
import { changeAddress } from "../../session/credentials.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import { AccountForm, Address, AddressCheck, EmailField } from "./account_form.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";

/** Changes an account's address, or corrects the one that a guest gave. */
export function AddressDialog({ onClose }: { onClose(): void }): ReactNode {
  const backend = useBackend();
  const { email: present, newEmail = "" } = useStore(backend.identity).account ?? {};
  const [email, setEmail] = useState(newEmail);
  const [isSigningIn, setSigningIn] = useState(false);
  const action = useAction({ inline: true });

  async function submit(): Promise<void> {
    if (email.toLowerCase() === present) throw new Error("That is your address already");
    await changeAddress(backend, email);
    const isWaiting = backend.identity.state.account?.newEmail;
    toast(isWaiting ? `A link is on its way to ${email}.` : `Your address is now ${email}.`);
    onClose();
  }

  if (isSigningIn) return <CredentialsDialog purpose="sign_in" email={email} onClose={onClose} />;
  return (
    <Dialog title="Change your address" onClose={onClose}>
      <AccountForm
        action={action}
        submit="Send the link"
        onSubmit={submit}
        remedy={!present && hasAuthCode(action.cause, "email_exists") && (
          <Button onClick={() => setSigningIn(true)}>Sign in to that account</Button>
        )}
      >
        {present
          ? (
            <p>
              You sign in with <Address email={present} />{" "}
              until the change is confirmed, which can take a link at each address.
            </p>
          )
          : <p>The link that was sent before stops working.</p>}
        <EmailField label="New email address" value={email} onChange={setEmail} />
        <AddressCheck email={email} />
      </AccountForm>
    </Dialog>
  );
}
