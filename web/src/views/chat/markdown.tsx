/** Markdown as React elements. No HTML is ever parsed, no image fetched, and few links are live. */
import type { MarkedToken, Token, Tokens } from "marked";
import { Fragment, memo, type ReactNode } from "react";
import { isSafeLink } from "../../../../shared/draft/parse_document.ts";
import { markdownTokens } from "./markdown_tokens.ts";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

function all(tokens: Token[] = []): ReactNode {
  return tokens.map((token, at) => <Fragment key={at}>{one(token as MarkedToken)}</Fragment>);
}

function row(cells: Tokens.TableCell[], key?: number): ReactNode {
  return (
    <tr key={key}>
      {cells.map(({ header, tokens }, at) => {
        const Cell = header ? "th" : "td";
        return <Cell key={at} dir="auto">{all(tokens)}</Cell>;
      })}
    </tr>
  );
}

function one(token: MarkedToken): ReactNode {
  switch (token.type) {
    case "space":
      return null;
    case "paragraph": {
      const isAside = token.tokens.length === 1 && token.tokens[0].type === "em";
      return <p dir="auto" className={isAside ? "aside" : undefined}>{all(token.tokens)}</p>;
    }
    case "heading":
      return <p dir="auto" className={`heading-${token.depth}`}>{all(token.tokens)}</p>;
    case "blockquote":
      return <blockquote>{all(token.tokens)}</blockquote>;
    case "list": {
      const items = token.items.map((item, at) => <li key={at} dir="auto">{all(item.tokens)}</li>);
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case "checkbox":
      return token.checked ? "☑ " : "☐ ";
    case "code":
      return <pre>{token.text}</pre>;
    case "hr":
      return <hr />;
    case "br":
      return <br />;
    case "strong":
    case "em":
    case "del":
      return <token.type>{all(token.tokens)}</token.type>;
    case "codespan":
      return <code>{token.text}</code>;
    case "link":
      if (!isSafeLink(token.href)) return all(token.tokens);
      return <a href={token.href} target="_blank" rel="noopener noreferrer">{all(token.tokens)}</a>;
    case "image":
    case "escape":
      return token.text;
    case "text":
      if (token.tokens) return all(token.tokens);
      return token.text.replace(/&(amp|lt|gt|quot|#39);/g, (_entity, name) => ENTITIES[name]);
    case "table":
      return (
        <table>
          <thead>{row(token.header)}</thead>
          <tbody>{token.rows.map(row)}</tbody>
        </table>
      );
    default:
      return token.raw;
  }
}

export const Markdown = memo(({ text }: { text: string }): ReactNode => (
  <div className="prose">{all(markdownTokens(text))}</div>
));
