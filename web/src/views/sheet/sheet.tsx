/** A canvas as one page. It shows only the fields that its layout and its script name. */
import type { ReactNode } from "react";
import { pageIsScript } from "../../../../shared/definition/page.ts";
import { scriptOf } from "../../../../shared/definition/script.ts";
import type { Source } from "./block.tsx";
import { Row } from "./row.tsx";
import { ScriptPanel } from "./script_panel.tsx";
import { speechOf } from "./speech.ts";

interface Props extends Omit<Source, "speech"> {
  title: string;
}

export function Sheet({ title, ...given }: Props): ReactNode {
  const { definition, fields } = given;
  const source = { ...given, speech: speechOf(definition, fields) };
  const rows = definition.page.blocks;
  const script = scriptOf(definition, fields);
  const hasHeading = rows[0].style === "banner" || rows[0].style === "card";
  const isTitled = title !== definition.title;
  return (
    <div className="sheet-frame">
      <article className="sheet" aria-label={definition.title}>
        {!hasHeading && (
          <div className="block" data-style="banner" data-tone="deep">
            {isTitled && <p className="kicker">{definition.title}</p>}
            <h2 className="written" dir="auto">{title}</h2>
          </div>
        )}
        {rows.map((row, at) => <Row key={at} row={row} position={at} source={source} />)}
        {script && <ScriptPanel script={script} withText={!pageIsScript(definition)} />}
        <div className="sheet-foot">
          <b className="written" dir="auto">{hasHeading && isTitled && title}</b>
          <span>{definition.title}</span>
        </div>
      </article>
    </div>
  );
}
