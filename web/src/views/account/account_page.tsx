import { Download, Plug } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AccountResponse } from "../../../../shared/contract/account.ts";
import { describe } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { CONNECT_PATH } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { downloadAllData } from "../export/download.ts";
import { Address } from "./account_form.tsx";
import { AccountMenu } from "./account_menu.tsx";
import { AccountNotice } from "./account_notice.tsx";
import { AddressDialog } from "./address_dialog.tsx";
import { CredentialsDialog } from "./credentials_dialog.tsx";
import { DeleteAccountDialog } from "./delete_dialog.tsx";
import { ChangePasswordDialog } from "./password_dialogs.tsx";
import { useUnsavedWarning } from "./unsaved_warning.tsx";

const DOWNLOADING = {
  outcome: "The download leaves them out, so copy any that you need.",
  stay: "Cancel",
  proceed: "Download without them",
  isHarmless: true,
};

function size(bytes: number): string {
  const [unit, divisor] = bytes < 1e6 ? ["KB", 1e3] : bytes < 1e9 ? ["MB", 1e6] : ["GB", 1e9];
  return `${(bytes / divisor).toLocaleString("en", { maximumFractionDigits: 1 })} ${unit}`;
}

function Usage({ storage: { bytes, limit_bytes } }: AccountResponse): ReactNode {
  const isFull = bytes >= limit_bytes;
  return (
    <>
      <p>
        <b>{size(bytes)}</b> of {size(limit_bytes)} used
      </p>
      <span className="storage-bar" data-full={isFull} aria-hidden="true">
        <i style={{ width: `${Math.min(100, 100 * bytes / limit_bytes)}%` }} />
      </span>
      {isFull && (
        <Notice tone="warning" actions={<MakeRoom />}>
          Your storage is full, so nothing new is saved. You can still read and download. Delete a
          canvas to make room.
        </Notice>
      )}
    </>
  );
}

function Data(): ReactNode {
  const { client, identity } = useBackend();
  const { value, error, reload } = useLoad(() => client.account.get(), [
    useStore(identity).isStalled,
  ]);
  const { start, action, warning } = useUnsavedWarning(DOWNLOADING, () => downloadAllData(client), {
    inline: true,
  });
  return (
    <section className="card" aria-labelledby="storage">
      <h2 id="storage">Storage</h2>
      {value && <Usage {...value} />}
      {error !== undefined && (
        <Notice tone="error" actions={<Button onClick={reload}>Try again</Button>}>
          {describe(error)}
        </Notice>
      )}
      <p className="soft">
        Your canvases count, with their history, conversations and ready copy, and so do the
        comments that you wrote. The download is one zip file with all of it, private answers
        included.
      </p>
      <InlineError action={action} />
      {warning}
      <div className="row">
        <Button
          icon={Download}
          busy={action.busy}
          onClick={start}
        >
          Download all my data
        </Button>
      </div>
    </section>
  );
}

type Shown = "sign_in" | "sign_up" | "address" | "password" | "delete";

export default function AccountPage(): ReactNode {
  const email = useStore(useBackend().identity).account?.email;
  const [dialog, setDialog] = useState<Shown>();
  const close = (): void => setDialog(undefined);
  const title = email ? "Your account" : "Your data";
  usePageTitle(title);
  return (
    <div className="site">
      <SiteHeader>
        <Link className="button quiet" href="/">Your canvases</Link>
        <AccountMenu />
      </SiteHeader>
      <main className="library account-page">
        <h1>{title}</h1>
        <AccountNotice />
        <section className="card" aria-labelledby="signing-in">
          <h2 id="signing-in">Signing in</h2>
          {email
            ? (
              <>
                <p>
                  You sign in as <Address email={email} then="." />
                </p>
                <div className="row">
                  <Button onClick={() => setDialog("address")}>Change address</Button>
                  <Button onClick={() => setDialog("password")}>Change password</Button>
                </div>
              </>
            )
            : (
              <>
                <p>You are a guest, so only this browser can open your canvases.</p>
                <div className="row">
                  <Button look="primary" onClick={() => setDialog("sign_up")}>
                    Create an account
                  </Button>
                  <Button onClick={() => setDialog("sign_in")}>Sign in</Button>
                </div>
              </>
            )}
        </section>
        <section className="card" aria-labelledby="assistants">
          <h2 id="assistants">Assistants</h2>
          <p className="soft">
            Let your own assistant, such as Claude or ChatGPT, work on your canvases. See which ones
            can, and take that back.
          </p>
          <div className="row">
            <Link className="button plain" href={CONNECT_PATH}>
              <Plug />Connect an assistant
            </Link>
          </div>
        </section>
        <Data />
        <section className="card" aria-labelledby="deleting">
          <h2 id="deleting">Leaving</h2>
          <p className="soft">
            Deleting removes{" "}
            {email && "your account and "}all that you have stored, for good. Download it first if
            you may want it.
          </p>
          <div className="row">
            <Button className="destructive" onClick={() => setDialog("delete")}>
              {email ? "Delete my account" : "Delete my data"}
            </Button>
          </div>
        </section>
      </main>
      {(dialog === "sign_in" || dialog === "sign_up") && (
        <CredentialsDialog purpose={dialog} onClose={close} />
      )}
      {dialog === "address" && <AddressDialog onClose={close} />}
      {dialog === "password" && email && <ChangePasswordDialog email={email} onClose={close} />}
      {dialog === "delete" && <DeleteAccountDialog onClose={close} />}
    </div>
  );
}
