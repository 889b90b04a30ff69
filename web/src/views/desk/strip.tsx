import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { DeskRow, SectionProgress } from "../../../../shared/client/mod.ts";
import { describeSection, type Standing, standingOf, STANDINGS } from "./words.ts";

/** Full, half full, slashed or empty, so that it reads without its colour. */
export function Cell({ standing, title }: { standing: Standing; title?: string }): ReactNode {
  return <i className="desk-cell" data-standing={standing} title={title} />;
}

/** Names only the sections that are under way. A table would be slow to hear with all of them. */
function underWay(sections: SectionProgress[]): string {
  return (["in_progress", "low"] as const).map((standing) => {
    const titles = sections.filter((each) => standingOf(each) === standing)
      .map(({ title }) => title);
    return titles.length > 0 ? `. ${STANDINGS[standing]}: ${joinWithAnd(titles)}` : "";
  }).join("");
}

export function Strip({ sections, progress }: Pick<DeskRow, "sections" | "progress">): ReactNode {
  const { done, total } = progress;
  if (total === 0) return <span className="soft">This kind is no longer offered</span>;
  return (
    <span
      className="desk-strip"
      role="img"
      aria-label={`${done} of ${total} done${underWay(sections)}`}
    >
      <span>
        {sections.map((section) => (
          <Cell
            key={section.section_id}
            standing={standingOf(section)}
            title={`${section.title}: ${describeSection(section)}`}
          />
        ))}
      </span>
      <small>{done}/{total}</small>
    </span>
  );
}

export function Legend(): ReactNode {
  return (
    <ul className="desk-legend" aria-hidden="true">
      {Object.entries(STANDINGS).map(([standing, name]) => (
        <li key={standing}>
          <Cell standing={standing as Standing} />
          {name}
        </li>
      ))}
    </ul>
  );
}
