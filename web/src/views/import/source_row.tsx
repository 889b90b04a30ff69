import { ChevronDown, FileText, Globe, Trash2 } from "lucide-react";
import { type ReactNode, useId, useMemo, useState } from "react";
import { countCharacters } from "../../../../shared/base/text/clean.ts";
import { Button } from "../../ui/button.tsx";
import { PageLink } from "../common/page_link.tsx";
import { counted } from "./counted.ts";
import { isJsonExport } from "./limits.ts";

const GLIMPSE_CHARACTERS = 200;

interface Props {
  source: { name: string; address?: string | null; text: string };
  /** Beside its size. */
  tag?: string;
  /** Always on show. */
  notes?: ReactNode;
  onRemove(): void;
  /** Its text, once the row is opened. */
  children: ReactNode;
}

/** A source that is about to be imported, or is kept. */
export function SourceRow({ source, tag, notes, onRemove, children }: Props): ReactNode {
  const { name, address, text } = source;
  const id = useId();
  const [isOpen, setIsOpen] = useState(false);
  const size = useMemo(() => countCharacters(text), [text]);
  // A page's text begins with its title, which the row shows already.
  const start = text.startsWith(`${name}\n`) ? name.length : 0;
  const glimpse = isJsonExport(text)
    ? "A downloaded canvas, which does not count towards the limit on characters."
    : text.slice(start, start + GLIMPSE_CHARACTERS);
  return (
    <li className="source-row" aria-label={name}>
      {address ? <Globe /> : <FileText />}
      <div>
        <b dir="auto">{name}</b>
        <p className="soft">
          {address && (
            <>
              <PageLink address={address} />
              {" · "}
            </>
          )}
          <span className="size">{counted(size, "character")}</span>{" "}
          {tag && <span className="tag">{tag}</span>}
        </p>
      </div>
      <div className="row">
        <Button
          look="quiet"
          className="small"
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => setIsOpen(!isOpen)}
        >
          {isOpen ? "Hide text" : "See text"} <ChevronDown />
        </Button>
        <Button look="quiet" icon={Trash2} label={`Remove ${name}`} onClick={onRemove} />
      </div>
      <div className="source-body" id={id}>
        {notes}
        {isOpen ? children : <p className="glimpse" dir="auto">{glimpse}</p>}
      </div>
    </li>
  );
}
