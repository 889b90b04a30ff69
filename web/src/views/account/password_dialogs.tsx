import { type ReactNode, useState } from "react";
import { changePassword, setPassword } from "../../session/credentials.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";
import { AccountForm, Address, PasswordField } from "./account_form.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";

interface Props {
  email: string;
  onClose(): void;
}

const SAVED = "Your new password is saved.";
const OTHER_DEVICES =
  "Any other device is signed out, usually within a minute of being used and within an hour at most. If one was lost, check your canvases' share links after that hour.";

export function NewPasswordDialog({ email, onClose }: Props): ReactNode {
  const backend = useBackend();
  const action = useAction({ inline: true });
  return (
    <Dialog title="Choose a password" onClose={onClose}>
      <AccountForm
        action={action}
        submit="Save password"
        onSubmit={({ password }) =>
          setPassword(backend, password).then(() => toast(SAVED)).then(onClose)}
      >
        <p>
          You sign in with it as <Address email={email} then="." />
        </p>
        <p className="soft">{OTHER_DEVICES}</p>
        <PasswordField label="New password" isNew />
      </AccountForm>
    </Dialog>
  );
}

export function ChangePasswordDialog({ email, onClose }: Props): ReactNode {
  const backend = useBackend();
  const action = useAction({ inline: true });
  const [isForgotten, setForgotten] = useState(false);
  if (isForgotten) return <CredentialsDialog purpose="reset" email={email} onClose={onClose} />;
  return (
    <Dialog title="Change your password" onClose={onClose}>
      <AccountForm
        action={action}
        submit="Save password"
        onSubmit={({ current, password }) =>
          changePassword(backend, { email, password: current }, password)
            .then(() => toast(SAVED)).then(onClose)}
        others={
          <Button look="quiet" onClick={() => setForgotten(true)}>I forgot my password</Button>
        }
      >
        <p>{OTHER_DEVICES}</p>
        <PasswordField label="Current password" name="current" />
        <PasswordField label="New password" isNew />
      </AccountForm>
    </Dialog>
  );
}
