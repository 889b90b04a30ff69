import { LockKeyhole } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Link } from "../../base/router.tsx";
import { Button } from "../../ui/button.tsx";
import { Empty } from "../../ui/states.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";

export function SignInButton(props: ComponentProps<typeof Button>): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button {...props} onClick={() => setOpen(true)}>Sign in</Button>
      {open && <CredentialsDialog purpose="sign_in" onClose={() => setOpen(false)} />}
    </>
  );
}

export function SignInNeeded(): ReactNode {
  return (
    <Empty
      whole
      icon={LockKeyhole}
      title="Sign in to open this canvas"
      text="A canvas opens only for the person who made it."
    >
      <SignInButton look="primary" />
      <Link className="button plain" href="/">Go to the start</Link>
    </Empty>
  );
}
