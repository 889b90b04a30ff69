import type { ReactNode } from "react";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { AccountNotice } from "../account/account_notice.tsx";
import { LapseNotice, SignInButton } from "../account/sign_in_needed.tsx";
import { Frame } from "./frame.tsx";
import { Purpose } from "./purpose.tsx";

/** For a visitor or a guest. The address stays, so signing in leads on to what it names. */
export default function AccountNeeded(): ReactNode {
  const { account } = useStore(useBackend().identity);
  return (
    <Frame className="narrow">
      <Purpose />
      <LapseNotice />
      <AccountNotice />
      <section className="card">
        <h2>A group needs an account</h2>
        <p>
          It keeps your clients' canvases for your eyes only, on any device.
          {account && " What you have made as a guest comes with you."}
        </p>
        <div className="row">
          <SignInButton look="primary" purpose="sign_up" />
          <SignInButton />
        </div>
      </section>
    </Frame>
  );
}
