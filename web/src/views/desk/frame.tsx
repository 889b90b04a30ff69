import { ChevronLeft, LayoutTemplate } from "lucide-react";
import { type ReactNode, useLayoutEffect } from "react";
import { describe } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { usePageTitle } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { AccountMenu } from "../account/account_menu.tsx";

interface Props {
  title?: string;
  className?: string;
  children: ReactNode;
}

/** What stands around each of a coach's pages. */
export function Frame({ title, className = "", children }: Props): ReactNode {
  const { account } = useStore(useBackend().identity);
  usePageTitle(title ?? "Coach's desk");
  // A link may lead here from far down a table.
  useLayoutEffect(() => void scrollTo(0, 0), []);
  return (
    <div className="site">
      <SiteHeader>
        {account && (
          <>
            <Link className="button quiet shrinks" href="/">
              <LayoutTemplate />
              <span>Your canvases</span>
            </Link>
            <AccountMenu />
          </>
        )}
      </SiteHeader>
      <main className={`desk-page ${className}`}>{children}</main>
    </div>
  );
}

export function BackLink({ href, children }: { href: string; children: string }): ReactNode {
  return (
    <Link className="desk-back" href={href}>
      <ChevronLeft />
      <bdi>{children}</bdi>
    </Link>
  );
}

/** The last answer stays on the page when a later one fails. */
export function OutOfDate({ error, retry }: { error: unknown; retry(): void }): ReactNode {
  return error !== undefined && (
    <Notice
      live
      tone="warning"
      actions={<Button onClick={() => retry()}>Try again</Button>}
    >
      This page may be out of date. {describe(error)}
    </Notice>
  );
}
