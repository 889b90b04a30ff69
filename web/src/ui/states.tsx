/** What shows in place of content: waiting, failed, missing or empty. */
import { CloudOff, Compass, LoaderCircle, type LucideIcon } from "lucide-react";
import { Component, type ReactNode } from "react";
import { describe } from "../base/problems.ts";
import { Link } from "../base/router.tsx";
import { Button } from "./button.tsx";

interface Placement {
  /** It stands for the whole screen. */
  whole?: boolean;
}

interface EmptyProps extends Placement {
  icon: LucideIcon;
  title: string;
  text: string;
  children?: ReactNode;
}

export function Empty({ whole, icon: Icon, title, text, children }: EmptyProps): ReactNode {
  const [Frame, Heading] = whole ? ["main", "h1"] as const : ["div", "h2"] as const;
  return (
    <Frame className="state">
      <span className="state-icon">
        <Icon />
      </span>
      <Heading>{title}</Heading>
      <p>{text}</p>
      {children && <div className="row">{children}</div>}
    </Frame>
  );
}

export function Waiting({ whole, text = "Loading…" }: Placement & { text?: string }): ReactNode {
  const Frame = whole ? "main" : "div";
  return (
    <Frame className="state waiting">
      <LoaderCircle className="spin" />
      <p role="status">{text}</p>
    </Frame>
  );
}

export function Failure(
  { whole, title = "That didn't load", error, retry, children }: Placement & {
    title?: string;
    error: unknown;
    retry(): void;
    children?: ReactNode;
  },
): ReactNode {
  return (
    <Empty whole={whole} icon={CloudOff} title={title} text={describe(error)}>
      <Button look="primary" onClick={retry}>Try again</Button>
      {children}
    </Empty>
  );
}

export function NotFound(
  { what, children }: { what: "page" | "canvas"; children?: ReactNode },
): ReactNode {
  const text = what === "page"
    ? "Check the address for a slip."
    : "It may have been deleted, or belong to another account.";
  return (
    <Empty whole icon={Compass} title={`There is no such ${what}`} text={text}>
      <Link className="button primary" href="/">Go to the start</Link>
      {children}
    </Empty>
  );
}

/** Catches a script that fails to load, as after a new release or with no network. */
export class Boundary extends Component<Placement & { children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <Failure whole={this.props.whole} error={error} retry={() => location.reload()} />;
  }
}
