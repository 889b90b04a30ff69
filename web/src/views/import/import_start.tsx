import { type ReactNode, useEffect, useRef, useState } from "react";
import { describe } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { readStored, writeStored } from "../../base/storage.ts";
import { canvasPath, startOf } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { usePageTitle } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import type { Extract } from "../../files/extract.ts";
import { importerOf } from "./importer.ts";
import { readFile } from "../../files/read_file.ts";
import { Source } from "./source.tsx";

interface Props {
  userId: string;
  open(docId: string): OpenCanvas;
}

/** Asks for the text first, so that nobody who turns back is left with an empty canvas. */
export default function ImportStart({ userId, open }: Props): ReactNode {
  const { client } = useBackend();
  const key = `${userId}:import`;
  const [docId] = useState(newDocId);
  const [text, setText] = useState(() => readStored<string>("sessionStorage", key) ?? "");
  const [{ reading, error }, setProgress] = useState<{ reading?: string; error?: unknown }>({});
  const isShown = useRef(true);
  useEffect(() => () => void (isShown.current = false), []);
  usePageTitle("Import");

  function onText(typed: string): void {
    setText(typed);
    writeStored("sessionStorage", key, typed || undefined);
  }

  async function start(name: string, read: () => Promise<Extract>): Promise<void> {
    setProgress({ reading: name });
    try {
      const extract = await read();
      if (!isShown.current) return;
      await client.createDocument({ doc_id: docId, agent_id: startOf(location.search).type });
      const importer = importerOf(open(docId));
      importer.set({ text });
      importer.importExtract(name, extract);
      onText("");
      if (isShown.current) navigate(canvasPath(docId, "import"), { replace: true });
    } catch (error) {
      setProgress({ error });
    }
  }

  return (
    <div className="site">
      <SiteHeader>
        <Link className="button plain" href="/">Cancel</Link>
      </SiteHeader>
      <main className="library import-start">
        <div>
          <h1>Start from what you have</h1>
          <p className="soft">
            Bring your notes, or a canvas that you downloaded. The new canvas is made once you do.
          </p>
        </div>
        {error !== undefined && <Notice tone="error">{describe(error)}</Notice>}
        <Source
          text={text}
          reading={reading}
          onText={onText}
          onFile={(file) => start(file.name, () => readFile(file))}
          onRead={() => start("your text", () => Promise.resolve({ text }))}
        />
      </main>
    </div>
  );
}
