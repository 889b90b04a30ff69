/** The canvas as one page. It reads only public fields: never the interview or the deep fear. */
import type { ReactNode } from "react";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import {
  type CanvasFields,
  type Fields,
  isFilled,
  valueText,
} from "../../../../shared/definition/values.ts";

const PAIRS = [1, 2, 3];

interface Props {
  definition: PublicDefinition;
  title: string;
  fields: CanvasFields;
  /** Wraps each section's name, to make it a link. */
  linkTo?(sectionId: string, name: string): ReactNode;
  footnote?: string;
  /** Sections that show text which the model is still writing. */
  provisional?: string[];
}

function textOf(fields: Fields | undefined, id: string): string {
  return valueText(fields?.[id] ?? "");
}

function itemsOf(fields: Fields | undefined, id: string): string[] {
  return textOf(fields, id).split("\n").filter((item) => item);
}

function Headline({ text, blank }: { text: string; blank: string }): ReactNode {
  return <h3 className={text ? "clamps" : "blank"} dir="auto">{text || blank}</h3>;
}

function Line({ text, label }: { text: string; label?: string }): ReactNode {
  if (!text) return null;
  return (
    <p className={label ? "detail" : undefined}>
      {label && <b>{label}</b>}
      <span className="clamps" dir="auto">{text}</span>
    </p>
  );
}

/** "Count: record what sells" shows its short name in bold. */
function Step({ text }: { text: string }): ReactNode {
  const [, name, rest] = text.match(/^(.{1,40}?)((?::\s|：|\s[–—-]\s).+)$/) ?? [];
  return (
    <li>
      <span className="clamps" dir="auto">
        {name
          ? (
            <>
              <b>{name}</b>
              {rest}
            </>
          )
          : text}
      </span>
    </li>
  );
}

export function Sheet(
  { definition, title, fields, linkTo = (_id, name) => name, footnote, provisional = [] }: Props,
): ReactNode {
  const { icp, prize, signature_method: method, mistakes } = fields;
  const statement = textOf(prize, "statement");

  function kicker(id: string, name: string): ReactNode {
    return (
      <p className="kicker">
        {linkTo(id, name)}
        {provisional.includes(id) && <span className="provisional">Writing, not saved yet</span>}
      </p>
    );
  }

  function block(id: string, kind: string, name: string, content: ReactNode): ReactNode {
    const isEmpty = !Object.values(fields[id] ?? {}).some(isFilled);
    return (
      <div key={id} className={`block ${kind}`} data-section={id} data-empty={isEmpty}>
        {kicker(id, name)}
        {content}
      </div>
    );
  }

  function pain(number: number): ReactNode {
    const text = (id: string): string => textOf(fields[`pain_${number}`], id);
    return block(
      `pain_${number}`,
      "pain",
      `Pain ${number}`,
      (
        <>
          <Headline text={text("symptom")} blank="Where they are stuck" />
          <Line text={text("struggle")} />
          <Line label="Costs" text={text("cost")} />
          <Line label="Leads to" text={text("consequence")} />
        </>
      ),
    );
  }

  function payoff(number: number): ReactNode {
    const text = (id: string): string => textOf(fields[`payoff_${number}`], id);
    const without = text("without").replace(/^without\s+/i, "");
    return block(
      `payoff_${number}`,
      "payoff",
      `Payoff ${number}`,
      (
        <>
          <Headline text={text("objective")} blank="What they want instead" />
          <Line text={text("desire")} />
          <Line label="Without" text={without} />
          <Line label="Result" text={text("resolution")} />
        </>
      ),
    );
  }

  return (
    <div className="sheet-frame">
      <article className="sheet" aria-label={definition.title}>
        <div className="block prize" data-section="prize" data-empty={!statement}>
          {kicker("prize", "The prize")}
          <h2 className={statement ? "clamps" : "blank"} dir="auto">
            {statement || "Where it all leads"}
          </h2>
        </div>
        {block(
          "icp",
          "customer",
          "Ideal customer",
          (
            <>
              <div>
                <Headline text={textOf(icp, "nickname")} blank="Who it is for" />
                <Line text={textOf(icp, "role")} />
              </div>
              <div>
                <Line label="Situation" text={textOf(icp, "context")} />
                <Line label="Cares about" text={textOf(icp, "values")} />
                <Line label="Acts when" text={textOf(icp, "trigger")} />
              </div>
            </>
          ),
        )}
        <div className="crossing">
          {PAIRS.map(pain)}
          {block(
            "signature_method",
            "method",
            "The method",
            (
              <>
                <svg viewBox="0 0 120 34" aria-hidden="true">
                  <path d="M8 28Q60 -16 112 28M8 28H112M34 28V11.5M60 28V6M86 28V11.5" />
                  <circle cx="8" cy="28" r="4.5" />
                  <circle cx="112" cy="28" r="4.5" />
                </svg>
                <Headline text={textOf(method, "name")} blank="Your way across" />
                <ol>
                  {itemsOf(method, "principles").map((text, at) => <Step key={at} text={text} />)}
                </ol>
              </>
            ),
          )}
          {PAIRS.map(payoff)}
        </div>
        {block(
          "mistakes",
          "mistakes",
          "Mistakes that keep them stuck",
          itemsOf(mistakes, "mistakes").length === 0
            ? <Headline text="" blank="What they try that doesn't work" />
            : (
              <ul>
                {itemsOf(mistakes, "mistakes").map((text, at) => (
                  <li key={at}>
                    <span className="clamps" dir="auto">{text}</span>
                  </li>
                ))}
              </ul>
            ),
        )}
        <div className="sheet-foot">
          <b className="clamps" dir="auto">{title !== definition.title && title}</b>
          <span>{footnote ?? definition.title}</span>
        </div>
      </article>
    </div>
  );
}
