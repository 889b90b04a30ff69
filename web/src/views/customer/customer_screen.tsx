import { CircleCheck, CirclePause, Link2Off, type LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { ValueCanvasClient } from "../../../../shared/client/mod.ts";
import type { Config } from "../../base/config.ts";
import { useStore } from "../../base/store.ts";
import { type Reply, typedWords } from "../../session/customer_reply.ts";
import { CustomerVisit } from "../../session/customer_visit.ts";
import { Button } from "../../ui/button.tsx";
import { usePageTitle } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { ReplyForm, TITLE } from "./reply_form.tsx";

interface EndingProps {
  icon: LucideIcon;
  title: string;
  text: string;
  children?: ReactNode;
}

/** It takes the form's place, so it takes the focus too, and is read out. */
function Ending({ icon: Icon, title, text, children }: EndingProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [title]);
  return (
    <main className="state ask-ending">
      <span className="state-icon">
        <Icon />
      </span>
      <h1 ref={heading} tabIndex={-1}>{title}</h1>
      <p>{text}</p>
      {children}
    </main>
  );
}

function UnsentWords({ reply }: { reply?: Reply }): ReactNode {
  const words = reply ? typedWords(reply) : [];
  return words.length > 0 && (
    <section className="card ask-unsent">
      <h2 className="label">What you wrote</h2>
      {words.map((text, at) => <p key={at} dir="auto">{text}</p>)}
      <p className="soft">You can copy it, and send it to them yourself.</p>
    </section>
  );
}

function Stage({ visit }: { visit: CustomerVisit }): ReactNode {
  const { link, reply, isSent, error } = useStore(visit);
  const load = (): void => void visit.load();
  if (isSent) {
    return (
      <Ending icon={CircleCheck} title="Thank you" text="Your answers have been sent.">
        <div className="row">
          <Button className="large" onClick={() => visit.startAnother()}>
            Let someone else answer
          </Button>
        </div>
      </Ending>
    );
  }
  if (link === "closed") {
    const text = "Whoever sent it may have closed it, or part of the address is missing.";
    return (
      <Ending icon={Link2Off} title="This link is closed" text={text}>
        <UnsentWords reply={reply} />
      </Ending>
    );
  }
  if (link === "full") {
    const text = "Thank you for coming. You could let whoever sent it know.";
    return (
      <Ending icon={CirclePause} title="This link isn't taking answers just now" text={text}>
        <UnsentWords reply={reply} />
        <div className="row">
          <Button className="large" onClick={load}>Try again</Button>
        </div>
      </Ending>
    );
  }
  if (link === "failed") return <Failure whole error={error} retry={load} />;
  return link === "open" && reply ? <ReplyForm visit={visit} reply={reply} /> : <Waiting whole />;
}

/** What a customer link opens. */
export default function CustomerScreen(
  { config, token }: { config: Config; token: string },
): ReactNode {
  const [visit] = useState(() => {
    const client = new ValueCanvasClient({ url: config.url, apiKey: config.publishable_key });
    return new CustomerVisit(client.customerLink, token);
  });
  useEffect(() => void visit.load(), [visit]);
  usePageTitle(TITLE, TITLE);
  return (
    <>
      <meta name="robots" content="noindex" />
      <Stage visit={visit} />
    </>
  );
}
