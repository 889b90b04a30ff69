import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { privateName, repeatsClaim } from "../../../../shared/draft/privacy.ts";
import { useBackend } from "../../session/backend.ts";
import { useLoad } from "../../ui/hooks.ts";

export function hasPrivate({ sections }: PublicDefinition): boolean {
  return sections.some((section) => section.private);
}

export function capitalised(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

const GIVEN = [
  "The name that you give them",
  "The canvas's title and answers, as you change them",
  "Each section's status and rating, and what the rule check finds",
  "When you last worked on it",
  "Your replies to their comments",
];

const KEPT_WITH_MODEL = "Your chat, and what the AI coach remembers";
const KEPT = [
  "Your own notes, history and versions",
  "What you imported, what customers said, and ready copy",
  "Your email address, other canvases and other coaches' comments",
];

interface Props {
  /** The canvas types that it may apply to. */
  definitions: PublicDefinition[];
  heading: "h2" | "h4";
}

/** Exactly what a human coach is given. It must change whenever `shownCanvas` does. */
export function Terms({ definitions, heading: Heading }: Props): ReactNode {
  const { client } = useBackend();
  const hasModel = useLoad(() => client.info(), []).value?.coach === "model";
  const secretive = definitions.filter(hasPrivate);
  const secrets = joinWithAnd([...new Set(secretive.map(privateName))]);
  return (
    <div className="terms">
      <div>
        <Heading>They see</Heading>
        <ul className="facts">
          {GIVEN.map((text) => (
            <li key={text}>
              <Check />
              {text}
            </li>
          ))}
        </ul>
      </div>
      <div>
        <Heading>They don't see</Heading>
        <ul className="facts kept">
          {secrets && (
            <li>
              <X />
              <span>
                {capitalised(secrets)}, unless you show it
                <small>
                  They see only its status. {repeatsClaim(secretive[0])}{" "}
                  A repeat stays left out even if you later change or delete {secrets}.
                </small>
              </span>
            </li>
          )}
          {(hasModel ? [KEPT_WITH_MODEL, ...KEPT] : KEPT).map((text) => (
            <li key={text}>
              <X />
              {text}
            </li>
          ))}
        </ul>
      </div>
      <p className="soft">
        They can comment and suggest wording, but can't change your draft{hasModel &&
          " or talk to your AI coach"}. Others in the group see nothing. Either of you can end it at
        any time.
      </p>
    </div>
  );
}
