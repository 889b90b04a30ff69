import { Eye, Send } from "lucide-react";
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { EVIDENCE_LIMITS } from "../../../../shared/base/limits.ts";
import { askedWaitSeconds, describe, hasCode, isOverloaded } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { isEmpty, type Reply } from "../../session/customer_reply.ts";
import type { CustomerVisit } from "../../session/customer_visit.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { StatementCard } from "./statement_card.tsx";
import { WordsBox } from "./words_box.tsx";

export const TITLE = "A few quick questions";

function SendFailure({ visit, error }: { visit: CustomerVisit; error: unknown }): ReactNode {
  if (hasCode(error, "request_id_reused")) {
    const actions = (
      <>
        <Button onClick={() => visit.sendAsAnother()}>Send as a second answer</Button>
        <Button onClick={() => visit.finish()}>Leave it at that</Button>
      </>
    );
    return (
      <Notice tone="error" actions={actions}>
        Your answers did arrive the first time. What you have changed since then has not been sent.
      </Notice>
    );
  }
  const seconds = askedWaitSeconds(error) ?? 0;
  const cause = isOverloaded(error)
    ? `This page is busy. Try again in ${seconds > 1 ? `${seconds} seconds` : "a moment"}.`
    : describe(error);
  return <Notice tone="error">{cause} Your answers are still here.</Notice>;
}

export function ReplyForm({ visit, reply }: { visit: CustomerVisit; reply: Reply }): ReactNode {
  const { greeting, isSending, error } = useStore(visit);
  const [wasTried, setTried] = useState(false);
  const sendButton = useRef<HTMLButtonElement>(null);

  // A failure appears above the button, and would push it off the screen.
  useEffect(() => {
    if (wasTried) sendButton.current?.scrollIntoView({ block: "nearest" });
  }, [wasTried, error]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const tooLong = event.currentTarget.querySelector<HTMLElement>("[aria-invalid=true]");
    if (tooLong) return tooLong.focus();
    setTried(true);
    if (!isEmpty(reply)) visit.send();
  }

  return (
    <main className="ask">
      <header>
        <h1>{TITLE}</h1>
        {greeting && <p className="ask-greeting" dir="auto">{greeting}</p>}
        <p className="soft">Answer as many as you like. An honest no helps as much as a yes.</p>
      </header>
      <form onSubmit={submit}>
        {reply.groups.map((group, at) => (
          <section key={at} className="stack">
            <h2>{group.question}</h2>
            {group.statements.map((statement) => (
              <StatementCard
                key={statement.seal}
                group={group}
                statement={statement}
                reaction={reply.reactions[statement.seal]}
                onChange={(reaction) =>
                  visit.change({ reactions: { ...reply.reactions, [statement.seal]: reaction } })}
              />
            ))}
            {group.missing && (
              <WordsBox
                label={group.missing}
                value={reply.missing[at] ?? ""}
                most={EVIDENCE_LIMITS.quote_characters}
                onChange={(text) => visit.change({ missing: { ...reply.missing, [at]: text } })}
              />
            )}
          </section>
        ))}
        <div className="stack ask-end">
          <label className="field">
            <span>
              Your first name <small>optional</small>
            </span>
            <input
              dir="auto"
              autoComplete="given-name"
              enterKeyHint="send"
              maxLength={EVIDENCE_LIMITS.who_characters}
              value={reply.who}
              onChange={({ target }) => visit.change({ who: target.value })}
            />
          </label>
          <p className="soft ask-readers">
            <Eye />
            Your answers go to whoever made this page, and to their AI coach if they use one. They
            may quote your words.
          </p>
          {wasTried && isEmpty(reply)
            ? <Notice tone="error">Answer one question at least, then send.</Notice>
            : error !== undefined && <SendFailure visit={visit} error={error} />}
          <Button
            ref={sendButton}
            type="submit"
            look="primary"
            className="large"
            icon={Send}
            busy={isSending}
          >
            Send my answers
          </Button>
        </div>
      </form>
    </main>
  );
}
