import { ExternalLink, Link2 } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import type { CustomerLinkResponse } from "../../../../shared/client/mod.ts";
import { describe } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { customerPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { counted } from "../import/counted.ts";
import { CloseDialog } from "./close_dialog.tsx";
import { GreetingForm } from "./greeting_form.tsx";
import { LinkFacts } from "./link_facts.tsx";

function Address({ token }: { token: string }): ReactNode {
  const url = `${location.origin}${customerPath(token)}`;
  return (
    <>
      <label className="field">
        <span className="unseen">Your link for customers</span>
        <input readOnly value={url} onFocus={({ target }) => target.select()} />
      </label>
      <div className="row">
        <CopyButton look="primary" text={url} data-next>Copy link</CopyButton>
        <a className="button plain" href={url} target="_blank" rel="noreferrer">
          <ExternalLink />Preview
        </a>
      </div>
      <p className="soft">The preview is the real page. If you send an answer, it counts.</p>
    </>
  );
}

function Notices({ stopped, warnings }: CustomerLinkResponse): ReactNode {
  return (
    <>
      {stopped && (
        <Notice
          live
          tone={stopped.cause === "nothing_to_ask" ? "info" : "warning"}
          actions={stopped.cause === "storage" && <MakeRoom />}
        >
          {stopped.message}
        </Notice>
      )}
      {warnings.map((warning) => <Notice key={warning} tone="warning">{warning}</Notice>)}
    </>
  );
}

function Panel({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const { client: { customerLink }, storageKey } = canvas.host;
  // The evidence is fetched again for each answer, and for a change in another tab.
  const { evidence } = useStore(canvas.evidence);
  const { value, error, reload, replace } = useLoad(() => customerLink.get(canvas.id), [
    canvas.edition,
    evidence,
  ]);
  const opening = useAction({ inline: true });
  const [isClosing, setClosing] = useState(false);
  const [switches, setSwitches] = useState(0);
  const card = useRef<HTMLElement>(null);
  const titleId = useId();
  const link = value?.link;

  // The button that opened or closed the link has gone.
  useEffect(() => {
    if (switches > 0) card.current?.querySelector<HTMLElement>("[data-next]")?.focus();
  }, [switches]);

  /** The reload drops any read that began before the change. */
  async function change(call: Promise<CustomerLinkResponse>): Promise<void> {
    try {
      replace(await call);
      canvas.host.announce();
    } finally {
      reload();
    }
  }

  async function open(): Promise<void> {
    await change(customerLink.open(canvas.id));
    setSwitches((count) => count + 1);
  }

  async function close(): Promise<void> {
    await change(customerLink.close(canvas.id));
    setClosing(false);
    setSwitches((count) => count + 1);
    toast("The link is closed.");
  }

  async function greet(greeting: string): Promise<void> {
    await change(customerLink.open(canvas.id, { token: link?.token, greeting }));
    toast("The greeting is saved.");
  }

  return (
    <section ref={card} className="card link-panel" aria-labelledby={titleId}>
      <div className="row between">
        <h3 id={titleId}>A link for customers</h3>
        {value && (link || value.answers > 0) && (
          <span className={`tag ${link && !value.stopped ? "done" : ""}`} role="status">
            {counted(value.answers, "answer")}
          </span>
        )}
      </div>
      <p className="soft">
        One short page for a phone, with no sign-in. Answers arrive here as they are sent.
      </p>
      {error !== undefined && (
        <Notice tone="error" actions={<Button onClick={reload}>Try again</Button>}>
          {describe(error)}
        </Notice>
      )}
      {value && <Notices {...value} />}
      {link && <Address token={link.token} />}
      {value && !link && value.stopped?.cause !== "nothing_to_ask" && (
        <>
          <div className="row">
            <Button icon={Link2} busy={opening.busy} data-next onClick={() => opening.run(open)}>
              Make a link
            </Button>
          </div>
          <InlineError action={opening} />
        </>
      )}
      {value && (
        <GreetingForm
          storageKey={`${storageKey}:evidence:greeting`}
          saved={link?.greeting}
          save={greet}
        />
      )}
      <div className="link-foot">
        <LinkFacts definition={canvas.definition} />
        {link && <Button look="quiet" onClick={() => setClosing(true)}>Close link</Button>}
      </div>
      {isClosing && (
        <CloseDialog
          hasGreeting={Boolean(link?.greeting)}
          closeLink={close}
          onClose={() => setClosing(false)}
        />
      )}
    </section>
  );
}

/** Nothing, for a canvas type that has no questions for customers. */
export function LinkPanel({ canvas }: { canvas: OpenCanvas }): ReactNode {
  useStore(canvas);
  return canvas.definition.tested?.some(({ asked }) => asked) && <Panel canvas={canvas} />;
}
