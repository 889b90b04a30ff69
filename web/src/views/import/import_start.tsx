import { type ReactNode, useEffect, useRef, useState } from "react";
import { describe } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath, startOf } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { Gathering } from "../../session/gathering.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import type { OpenCanvases } from "../../session/open_canvases.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { Waiting } from "../../ui/states.tsx";
import { Gather } from "./gather.tsx";
import { importerOf, isRefusal } from "./importer.ts";
import { excessOf } from "./limits.ts";

interface Props {
  userId: string;
  canvases: OpenCanvases;
}

/** Asks for the text first, so that nobody who turns back is left with an empty canvas. */
export default function ImportStart({ userId, canvases }: Props): ReactNode {
  const backend = useBackend();
  const [client] = useState(backend.clientOfUser);
  const [gathering] = useState(() => new Gathering(client, userId));
  const { sources, text } = useStore(gathering);
  const { value: info, error: infoError } = useLoad(() => client.info(), []);
  const [{ isImporting = false, error }, setProgress] = useState<
    { isImporting?: boolean; error?: unknown }
  >({});
  const docId = useRef(newDocId());
  const isShown = useRef(true);
  const usesModel = info?.coach === "model";
  usePageTitle("Import");

  useEffect(() => {
    // The first screen hands on the address that was typed there. It is read once.
    const { address, ...rest } = history.state ?? {};
    if (address) {
      history.replaceState(rest, "");
      gathering.typeAddress(address);
      gathering.readSite();
    }
    return () => {
      isShown.current = false;
      gathering.cancelSite();
    };
  }, []);
  useEffect(() => setProgress(({ isImporting }) => ({ isImporting })), [sources, text]);

  async function start(): Promise<void> {
    const id = docId.current;
    await client.createDocument({ doc_id: id, agent_id: startOf(location.search).type });
    const canvas = canvases.open(id);
    const importer = importerOf(canvas);
    if (usesModel) canvas.conversation.awaitedImport.begin();
    gathering.copyTo(importer.gathering);
    const imported = importer.run();
    // The model takes a while, which is better spent in the workspace. Any other answer is quick.
    if (!usesModel || excessOf(gathering.all)) await imported;
    const refusal = importer.state.error;
    if (isRefusal(refusal)) {
      await client.deleteDocument(id);
      canvases.forget(id);
      docId.current = newDocId();
      throw refusal;
    }
    gathering.clear();
    if (isShown.current) navigate(canvasPath(id, "import"), { replace: true });
  }

  function onImport(): void {
    setProgress({ isImporting: true });
    start().catch((error) => setProgress({ error }));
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
            Bring {info?.reads_websites && "your website, "}
            a deck, a call's transcript, notes, or a canvas that you downloaded. You see the text
            first, and the new canvas is made once you go on.
          </p>
        </div>
        {!info && !infoError ? <Waiting /> : (
          <Gather
            gathering={gathering}
            readsWebsites={info?.reads_websites ?? true}
            usesModel={usesModel}
            isImporting={isImporting}
            onImport={onImport}
          >
            {error !== undefined && <Notice tone="error">{describe(error)}</Notice>}
          </Gather>
        )}
      </main>
    </div>
  );
}
