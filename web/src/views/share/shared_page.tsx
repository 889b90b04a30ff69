import { Link2Off, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { hasCode } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { MorePages } from "../sheet/more_pages.tsx";
import { PrintedSheet } from "../sheet/printed_sheet.tsx";
import { Sheet } from "../sheet/sheet.tsx";

/** What a link's reader sees. It needs no sign-in. */
export default function SharedPage({ token }: { token: string }): ReactNode {
  const { client, definitions } = useBackend();
  const { value, error, reload } = useLoad(async () => {
    const [shared] = await Promise.all([client.tools.openShared(token), definitions.list()]);
    return { ...shared, definition: await definitions.get(shared.agent_id) };
  }, [token]);
  usePageTitle(value?.title, value?.definition.title);
  if (hasCode(error, "not_found", "invalid_request")) {
    const text = "Its owner may have stopped sharing it, or part of the address is missing.";
    return (
      <Empty whole icon={Link2Off} title="This link doesn't open a canvas" text={text}>
        <Link className="button primary" href="/">Go to the start</Link>
      </Empty>
    );
  }
  if (error) return <Failure whole error={error} retry={reload} />;
  if (!value) return <Waiting whole />;
  return (
    <div className="site">
      <meta name="robots" content="noindex" />
      <SiteHeader>
        <Button className="shrinks" icon={Printer} onClick={() => print()}>Print</Button>
        <Link className="button primary" href="/">Make yours</Link>
      </SiteHeader>
      <main className="sheet-view">
        <h1 className="unseen">{value.title}</h1>
        <MorePages />
        <Sheet {...value} />
      </main>
      <PrintedSheet {...value} />
    </div>
  );
}
