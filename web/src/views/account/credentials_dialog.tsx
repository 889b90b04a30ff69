import { type ReactNode, useState } from "react";
import { hasAuthCode, JUST_SIGNED_UP } from "../../base/auth_problems.ts";
import { useStore } from "../../base/store.ts";
import { resendLink, sendReset, signIn, signUp } from "../../session/credentials.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";
import { AccountForm, Address, AddressCheck, EmailField, PasswordField } from "./account_form.tsx";

export type Purpose = "sign_in" | "sign_up" | "reset";

interface StepProps {
  email: string;
  isGuest: boolean;
  onEmail(email: string): void;
  goTo(purpose: Purpose): void;
  onClose(): void;
}

function SignIn({ email, isGuest, onEmail, goTo, onClose }: StepProps): ReactNode {
  const backend = useBackend();
  const action = useAction({ inline: true });
  const resend = (): Promise<void> =>
    resendLink(backend, email).then(() => toast(`A new link is on its way to ${email}.`));
  return (
    <AccountForm
      action={action}
      submit="Sign in"
      onSubmit={({ password }) => signIn(backend, { email, password }).then(onClose)}
      remedy={hasAuthCode(action.cause, "email_not_confirmed") && (
        <Button onClick={() => action.run(resend)}>Send the link again</Button>
      )}
      others={
        <>
          <Button look="quiet" onClick={() => goTo("reset")}>I forgot my password</Button>
          <Button look="quiet" onClick={() => goTo("sign_up")}>Create an account instead</Button>
        </>
      }
    >
      {isGuest && <p>All that you made here as a guest moves into your account.</p>}
      <EmailField value={email} onChange={onEmail} />
      <PasswordField />
    </AccountForm>
  );
}

function SignUp({ email, isGuest, onEmail, goTo, onClose }: StepProps): ReactNode {
  const backend = useBackend();
  const action = useAction({ inline: true });

  async function submit({ password }: Record<string, string>): Promise<void> {
    await signUp(backend, { email, password });
    const isReady = backend.identity.state.account?.email;
    toast(isReady ? "Your account is ready." : `A link is on its way to ${email}.`);
    onClose();
  }

  const isTaken = hasAuthCode(action.cause, "email_exists", "user_already_exists");
  return (
    <AccountForm
      action={action}
      submit="Create account"
      onSubmit={submit}
      remedy={isTaken && <Button onClick={() => goTo("sign_in")}>Sign in to that account</Button>}
      others={!isTaken && (
        <Button look="quiet" onClick={() => goTo("sign_in")}>I already have an account</Button>
      )}
    >
      {isGuest && <p>Your canvases come with you, and open on any device.</p>}
      <EmailField value={email} onChange={onEmail} />
      <PasswordField isNew />
      <AddressCheck email={email} />
    </AccountForm>
  );
}

function Reset({ email, onEmail, goTo }: StepProps): ReactNode {
  const backend = useBackend();
  const action = useAction({ inline: true });
  const [sentTo, setSentTo] = useState<string>();
  const isSignedIn = Boolean(backend.identity.state.account?.email);
  return (
    <AccountForm
      action={action}
      submit={sentTo === email ? "Send it again" : "Send the link"}
      onSubmit={() => sendReset(backend, email).then(() => setSentTo(email))}
      others={!isSignedIn && (
        <Button look="quiet" onClick={() => goTo("sign_in")}>Back to sign in</Button>
      )}
    >
      <p>You get a link by email, which signs you in and lets you choose a new password.</p>
      <EmailField value={email} onChange={onEmail} />
      {sentTo && (
        <Notice live>
          If <Address email={sentTo} /> has an account, the link is on its way. {JUST_SIGNED_UP}
        </Notice>
      )}
    </AccountForm>
  );
}

const STEPS = {
  sign_in: ["Sign in", SignIn],
  sign_up: ["Create your account", SignUp],
  reset: ["Get back in", Reset],
} as const;

export function CredentialsDialog(
  props: { purpose: Purpose; email?: string; onClose(): void },
): ReactNode {
  const { account } = useStore(useBackend().identity);
  const [purpose, setPurpose] = useState(props.purpose);
  const [email, setEmail] = useState(props.email ?? "");
  const [title, Step] = STEPS[purpose];
  return (
    <Dialog key={purpose} title={title} onClose={props.onClose}>
      <Step
        email={email}
        isGuest={Boolean(account && !account.email)}
        onEmail={setEmail}
        goTo={setPurpose}
        onClose={props.onClose}
      />
    </Dialog>
  );
}
