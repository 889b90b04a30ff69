import {
  CircleUserRound,
  LogIn,
  LogOut,
  Plug,
  Settings2,
  SunMoon,
  UserRoundPlus,
  UsersRound,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { toggleScheme } from "../../base/colour_scheme.ts";
import { navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { ACCOUNT_PATH, CONNECT_PATH, DESK_PATH } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { Menu, type MenuItem } from "../../ui/menu.tsx";
import { CredentialsDialog, type Purpose } from "./credentials_dialog.tsx";
import { useUnsavedWarning } from "./unsaved_warning.tsx";

const SIGNING_OUT = {
  outcome: "Signing out erases them.",
  stay: "Stay signed in",
  proceed: "Erase and sign out",
};

export function AccountMenu(): ReactNode {
  const { identity } = useBackend();
  const email = useStore(identity).account?.email;
  const [dialog, setDialog] = useState<Purpose>();
  const signOut = useUnsavedWarning(SIGNING_OUT, () => identity.signOut());

  const settings: MenuItem[] = [
    {
      label: email ? "Your account and data" : "Your data",
      icon: Settings2,
      onSelect: () => navigate(ACCOUNT_PATH),
    },
    { label: "Connect an assistant", icon: Plug, onSelect: () => navigate(CONNECT_PATH) },
    { label: "Coach's desk", icon: UsersRound, onSelect: () => navigate(DESK_PATH) },
    { label: "Switch light or dark", icon: SunMoon, onSelect: toggleScheme },
  ];
  const items: MenuItem[] = email
    ? [...settings, { label: "Sign out", icon: LogOut, onSelect: signOut.start }]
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
        busy={signOut.action.busy}
        note={email ?? "You are a guest. Only this browser can open your canvases."}
        items={items}
      />
      {signOut.warning}
      {dialog && <CredentialsDialog purpose={dialog} onClose={() => setDialog(undefined)} />}
    </>
  );
}
