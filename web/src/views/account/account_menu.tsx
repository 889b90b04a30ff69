import { CircleUserRound, LogIn, LogOut, Settings2, SunMoon, UserRoundPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toggleScheme } from "../../base/colour_scheme.ts";
import { navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { ACCOUNT_PATH } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Menu, type MenuItem } from "../../ui/menu.tsx";
import { CredentialsDialog, type Purpose } from "./credentials_dialog.tsx";

function UnsavedWarning({ onClose }: { onClose(): void }): ReactNode {
  const { identity } = useBackend();
  return (
    <Dialog title="Some of your typing isn't saved" onClose={onClose}>
      <p>
        This browser holds words that are in no canvas yet: an edit, an answer, a message or notes
        to import, in this tab or another. Signing out erases them.
      </p>
      <div className="row end">
        <Button onClick={onClose}>Stay signed in</Button>
        <Button look="danger" onClick={() => identity.signOut()}>Erase and sign out</Button>
      </div>
    </Dialog>
  );
}

export function AccountMenu(): ReactNode {
  const { identity, unsaved } = useBackend();
  const email = useStore(identity).account?.email;
  const [dialog, setDialog] = useState<Purpose | "unsaved">();
  const action = useAction();
  const close = (): void => setDialog(undefined);

  async function signOut(): Promise<void> {
    if (await unsaved.remainsAfterSaving()) setDialog("unsaved");
    else identity.signOut();
  }

  const settings: MenuItem[] = [
    {
      label: email ? "Your account and data" : "Your data",
      icon: Settings2,
      onSelect: () => navigate(ACCOUNT_PATH),
    },
    { label: "Switch light or dark", icon: SunMoon, onSelect: toggleScheme },
  ];
  const items: MenuItem[] = email
    ? [...settings, { label: "Sign out", icon: LogOut, onSelect: () => action.run(signOut) }]
    : [
      { label: "Create an account", icon: UserRoundPlus, onSelect: () => setDialog("sign_up") },
      { label: "Sign in", icon: LogIn, onSelect: () => setDialog("sign_in") },
      ...settings,
    ];

  return (
    <>
      <Menu
        look="quiet"
        icon={CircleUserRound}
        label="Account"
        busy={action.busy}
        note={email ?? "You are a guest. Only this browser can open your canvases."}
        items={items}
      />
      {dialog === "unsaved"
        ? <UnsavedWarning onClose={close} />
        : dialog && <CredentialsDialog purpose={dialog} onClose={close} />}
    </>
  );
}
