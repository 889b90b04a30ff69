import { CircleUserRound, LogIn, LogOut, SunMoon, UserRoundPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toggleScheme } from "../../base/colour_scheme.ts";
import { navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { useAction } from "../../ui/hooks.ts";
import { Menu, type MenuItem } from "../../ui/menu.tsx";
import { CredentialsDialog, type Purpose } from "./credentials_dialog.tsx";
import { GuestWarning } from "./guest_warning.tsx";

export function AccountMenu(): ReactNode {
  const { supabase, session } = useBackend();
  const email = useStore(session).account?.email;
  const [dialog, setDialog] = useState<Purpose | "warning">();
  const action = useAction();
  const close = (): void => setDialog(undefined);

  async function signOut(): Promise<void> {
    const { error } = await supabase.auth.signOut({ scope: "local" });
    if (error) throw error;
    navigate("/");
  }

  const items: MenuItem[] = email
    ? [{ label: "Sign out", icon: LogOut, onSelect: () => action.run(signOut) }]
    : [
      { label: "Create an account", icon: UserRoundPlus, onSelect: () => setDialog("sign_up") },
      { label: "Sign in", icon: LogIn, onSelect: () => setDialog("warning") },
    ];

  return (
    <>
      <Menu
        look="quiet"
        icon={CircleUserRound}
        label="Account"
        note={email ?? "You are a guest. Only this browser can open your canvases."}
        items={[...items, { label: "Switch light or dark", icon: SunMoon, onSelect: toggleScheme }]}
      />
      {dialog === "warning"
        ? (
          <GuestWarning
            onKeep={() => setDialog("sign_up")}
            onSignIn={() => setDialog("sign_in")}
            onClose={close}
          />
        )
        : dialog && <CredentialsDialog purpose={dialog} onClose={close} />}
    </>
  );
}
