/** The parts that the account's dialogs are made of. */
import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import type { Action } from "../../ui/hooks.ts";

const MIN_PASSWORD_LENGTH = 8;

interface FormProps {
  action: Action;
  submit: string;
  onSubmit(fields: Record<string, string>): Promise<unknown>;
  /** A way out of the present error. */
  remedy?: ReactNode;
  /** Other things to do, under the main button. */
  others?: ReactNode;
  children: ReactNode;
}

export function AccountForm(props: FormProps): ReactNode {
  const { action } = props;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const fields = [...new FormData(event.currentTarget)]
          .map(([name, value]) => [name, String(value)]);
        action.run(() => props.onSubmit(Object.fromEntries(fields)));
      }}
    >
      {props.children}
      <InlineError action={action} />
      {props.remedy}
      <Button type="submit" look="primary" className="large" busy={action.busy}>
        {props.submit}
      </Button>
      {props.others && <div className="other-ways">{props.others}</div>}
    </form>
  );
}

interface EmailProps {
  label?: string;
  value: string;
  onChange(email: string): void;
}

export function EmailField({ label = "Email", value, onChange }: EmailProps): ReactNode {
  return (
    <label className="field">
      {label}
      <input
        name="email"
        type="email"
        autoComplete="email"
        value={value}
        onChange={({ target }) => onChange(target.value)}
        required
      />
    </label>
  );
}

export function PasswordField(
  { label = "Password", name = "password", isNew }: {
    label?: string;
    name?: string;
    isNew?: boolean;
  },
): ReactNode {
  return (
    <label className="field">
      <span>{label} {isNew && <small>{MIN_PASSWORD_LENGTH} characters or more</small>}</span>
      <input
        name={name}
        type="password"
        autoComplete={isNew ? "new-password" : "current-password"}
        minLength={isNew ? MIN_PASSWORD_LENGTH : undefined}
        required
      />
    </label>
  );
}

/** Shown before mail goes to an address that was just typed: a slip hands the account to a stranger. */
export function AddressCheck({ email }: { email: string }): ReactNode {
  return (
    <p className="address-check">
      {email.includes("@") && <Address email={email} />}
      <span className="soft">
        Check the address for a slip. Whoever gets its email can open your canvases.
      </span>
    </p>
  );
}

/** `then` is the punctuation after it, which would otherwise wrap to a line of its own. */
export function Address({ email, then }: { email?: string; then?: string }): ReactNode {
  return (
    <span className="address">
      <bdi>{email}</bdi>
      {then}
    </span>
  );
}
