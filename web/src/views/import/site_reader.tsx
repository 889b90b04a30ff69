import { Check, CircleMinus, LoaderCircle } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { WebsiteProgress } from "../../../../shared/client/mod.ts";
import { describe, hasCode } from "../../base/problems.ts";
import type { Gathering } from "../../session/gathering.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { AddressBox } from "../common/address_box.tsx";
import { shortAddress } from "../common/page_link.tsx";

const STATES = {
  reading: { icon: <LoaderCircle className="spin" />, name: "Reading" },
  read: { icon: <Check />, name: "Read" },
  skipped: { icon: <CircleMinus />, name: "Skipped" },
};

function Pages({ pages }: { pages: WebsiteProgress[] }): ReactNode {
  return (
    <ul className="site-progress" aria-label="Pages so far" aria-live="polite">
      {pages.map(({ address, state }) => (
        <li key={address} data-state={state}>
          {STATES[state].icon}
          <span>
            {STATES[state].name} <bdi>{shortAddress(address)}</bdi>
          </span>
        </li>
      ))}
    </ul>
  );
}

/** The limit on sites is the owner's own, and not a sign that the server is busy. */
function refusalOf(error: unknown): string {
  return describe(hasCode(error, "rate_limited") ? (error as Error).message : error);
}

interface Props {
  gathering: Gathering;
  onPaste(): void;
}

export function SiteReader({ gathering, onPaste }: Props): ReactNode {
  const { address, pages, siteError } = gathering.state;
  const box = useRef<HTMLInputElement>(null);

  function cancel(): void {
    gathering.cancelSite();
    box.current?.focus();
  }

  return (
    <>
      <AddressBox
        label="Your website"
        ref={box}
        address={address}
        readOnly={Boolean(pages)}
        onAddress={(typed) => gathering.typeAddress(typed)}
        onSubmit={() => gathering.readSite()}
      >
        {pages
          ? <Button key="stop" onClick={cancel}>Stop reading</Button>
          : <Button key="read" type="submit">Read my site</Button>}
      </AddressBox>
      {pages && <Pages pages={pages.length > 0 ? pages : [{ address, state: "reading" }]} />}
      {siteError !== undefined && (
        <Notice tone="error" actions={<Button onClick={onPaste}>Paste the text instead</Button>}>
          {refusalOf(siteError)}
        </Notice>
      )}
    </>
  );
}
