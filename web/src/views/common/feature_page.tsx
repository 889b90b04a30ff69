import type { ReactNode } from "react";

interface Props {
  title: string;
  text?: string;
  children: ReactNode;
}

export function FeaturePage({ title, text, children }: Props): ReactNode {
  return (
    <div className="scroller">
      <div className="feature-page">
        <header>
          <h2 tabIndex={-1}>{title}</h2>
          {text && <p className="soft">{text}</p>}
        </header>
        {children}
      </div>
    </div>
  );
}
