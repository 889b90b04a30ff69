import { type ReactNode, useState } from "react";
import { forgetStored } from "../../base/storage.ts";
import { type Backend, useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { toast } from "../../ui/toasts.tsx";

export type Purpose = "sign_in" | "sign_up";

const MIN_PASSWORD_LENGTH = 8;

interface Credentials {
  email: string;
  password: string;
}

async function signIn({ supabase, session }: Backend, credentials: Credentials): Promise<void> {
  const guest = session.state.account;
  const { error } = await supabase.auth.signInWithPassword(credentials);
  if (error?.code === "invalid_credentials") {
    throw new Error("That email and password don't match an account");
  }
  if (error) throw error;
  if (guest) forgetStored(guest.id);
}

/** A guest keeps their user id, and so their canvases. */
async function signUp({ supabase, session }: Backend, credentials: Credentials): Promise<void> {
  const { error } = session.state.account
    ? await supabase.auth.updateUser(credentials)
    : await supabase.auth.signUp(credentials);
  if (error) throw error;
  toast(
    session.state.account?.email
      ? "Your account is ready."
      : `Open the link sent to ${credentials.email} to finish.`,
  );
}

export function CredentialsDialog(props: { purpose: Purpose; onClose(): void }): ReactNode {
  const backend = useBackend();
  const [purpose, setPurpose] = useState(props.purpose);
  const action = useAction({ inline: true });
  const joining = purpose === "sign_up";
  const isGuest = Boolean(backend.session.state.account);

  function submit(form: FormData): void {
    const credentials = {
      email: String(form.get("email")),
      password: String(form.get("password")),
    };
    action.run(() => (joining ? signUp : signIn)(backend, credentials).then(props.onClose));
  }

  return (
    <Dialog title={joining ? "Create your account" : "Sign in"} onClose={props.onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget));
        }}
      >
        {joining && isGuest && <p>Your canvases come with you, and open on any device.</p>}
        <label className="field">
          Email
          <input name="email" type="email" autoComplete="email" required />
        </label>
        <label className="field">
          <span>Password {joining && <small>{MIN_PASSWORD_LENGTH} characters or more</small>}</span>
          <input
            name="password"
            type="password"
            autoComplete={joining ? "new-password" : "current-password"}
            minLength={joining ? MIN_PASSWORD_LENGTH : undefined}
            required
          />
        </label>
        <InlineError action={action} />
        <Button type="submit" look="primary" className="large" busy={action.busy}>
          {joining ? "Create account" : "Sign in"}
        </Button>
        {!isGuest && (
          <Button
            look="quiet"
            onClick={() => setPurpose(joining ? "sign_in" : "sign_up")}
          >
            {joining ? "I already have an account" : "Create an account instead"}
          </Button>
        )}
      </form>
    </Dialog>
  );
}
