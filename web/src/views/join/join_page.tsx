import { Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { hasCode } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { AccountMenu } from "../account/account_menu.tsx";
import { AccountNotice } from "../account/account_notice.tsx";
import { LapseNotice } from "../account/sign_in_needed.tsx";
import { Avatar } from "../comments/avatar.tsx";
import { Terms } from "../comments/terms.tsx";
import { JoinForm } from "./join_form.tsx";

/** Where an owner learns who is asking and what they would see, and says yes or leaves. */
export default function JoinPage({ token }: { token: string }): ReactNode {
  const { client, definitions, identity } = useBackend();
  const { account, isStalled } = useStore(identity);
  const { value, error, reload } = useLoad(
    () => Promise.all([client.coaches.readInvitation(token), definitions.list()]),
    [token, isStalled],
  );
  usePageTitle("An invitation");

  if (hasCode(error, "not_found", "invalid_request")) {
    return (
      <Empty
        whole
        icon={Unlink}
        title="This invitation no longer works"
        text="It was ended or replaced, or part of the link is missing. Ask your coach for a new one."
      >
        <Link className="button primary" href="/">Go to the start</Link>
      </Empty>
    );
  }
  if (!value) return error ? <Failure whole error={error} retry={reload} /> : <Waiting whole />;
  const [invitation, types] = value;
  const coach = <bdi>{invitation.coach_name}</bdi>;
  return (
    <div className="site">
      <SiteHeader>{account && <AccountMenu />}</SiteHeader>
      <LapseNotice />
      <AccountNotice />
      <main className="joining">
        <div className="asking">
          <p className="inviter">
            <Avatar name={invitation.coach_name} />
            <span>
              An invitation to{" "}
              <b>
                <bdi>{invitation.group_name}</bdi>
              </b>
            </span>
          </p>
          <h1>{coach} asks to see your canvas</h1>
          <p className="soft">
            They would follow your work as your coach: a person, not an AI. They typed that name
            themselves and nobody has checked it, so go on only if this link came from them.
          </p>
          <Terms definitions={types} heading="h2" />
        </div>
        <JoinForm token={token} invitation={invitation} definitions={types} onRefused={reload} />
      </main>
    </div>
  );
}
