import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { type Gathered, type Gathering, MOST_IN_A_BOX } from "../../session/gathering.ts";
import { Button } from "../../ui/button.tsx";
import { PageLink } from "../common/page_link.tsx";
import { counted } from "./counted.ts";
import { SourceRow } from "./source_row.tsx";

function Warning({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="source-warning">
      <TriangleAlert />
      <span>{children}</span>
    </p>
  );
}

function Text({ gathering, source }: { gathering: Gathering; source: Gathered }): ReactNode {
  const { id, name, text } = source;
  const isLong = text.length > MOST_IN_A_BOX;
  const most = IMPORT_LIMITS.import_characters;
  const start = isLong ? text.slice(0, most).toWellFormed() : text;
  return (
    <div className="field">
      <textarea
        aria-label={`Text of ${name}`}
        dir="auto"
        rows={10}
        readOnly={isLong}
        value={start}
        onChange={({ target }) => gathering.edit(id, target.value)}
      />
      {isLong
        ? (
          <div className="row between">
            <small>It is too long to edit. These are its first {counted(most, "character")}.</small>
            <Button className="small" onClick={() => gathering.edit(id, start)}>
              Keep only these
            </Button>
          </div>
        )
        : <small>Change or cut anything. Only this text is used.</small>}
    </div>
  );
}

interface Props {
  gathering: Gathering;
  onRemoved(): void;
}

/** The text that was taken from each page and file, for the owner to look over. */
export function GatheredList({ gathering, onRemoved }: Props): ReactNode {
  const { sources, skipped, unkept } = gathering.state;
  if (sources.length === 0) return null;
  const pages = sources.filter(({ address }) => address).length;
  const others = sources.length - pages;
  const read = [pages > 0 && counted(pages, "page"), others > 0 && counted(others, "file")];
  return (
    <section className="gathered" aria-label="What was read">
      <p className="label" role="status">Read: {read.filter(Boolean).join(" and ")}</p>
      <ul className="source-rows">
        {sources.map((source) => (
          <SourceRow
            key={source.id}
            source={source}
            tag={source.isEdited ? "Edited" : undefined}
            notes={[
              source.warning,
              isBlank(source.text) && "It is empty now, so it is left out.",
              unkept.includes(source.id) && "The browser has no room for it: a reload loses it.",
            ].filter(Boolean).map((note, at) => <Warning key={at}>{note}</Warning>)}
            onRemove={() => {
              gathering.remove(source.id);
              onRemoved();
            }}
          >
            <Text gathering={gathering} source={source} />
          </SourceRow>
        ))}
      </ul>
      {skipped.length > 0 && (
        <ul className="skipped" aria-label="Skipped pages">
          {skipped.map(({ address, reason }, at) => (
            <li key={at}>
              <Warning>
                {sources.some((source) => source.address === address) ? "Read in part" : "Skipped"}
                {" "}
                <PageLink address={address} />: {reason}
              </Warning>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
