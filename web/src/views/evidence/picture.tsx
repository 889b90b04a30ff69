/** What customers made of each part of the canvas. */
import type { ReactNode } from "react";
import type {
  EvidencePicture,
  PartPicture,
  Tally,
  TestedWording,
} from "../../../../shared/client/mod.ts";
import { fairly } from "../../../../shared/features/evidence/fairly.ts";
import { wordingKey } from "../../../../shared/features/evidence/parts.ts";
import { Link } from "../../base/router.tsx";
import { sectionPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Chart } from "./chart.tsx";
import { Quotes } from "./quotes.tsx";

export function Wording({ wording: { headline, detail } }: { wording: TestedWording }): ReactNode {
  return (
    <div className="tested-wording">
      <p dir="auto">{headline}</p>
      {detail && <p className="soft" dir="auto">{detail}</p>}
    </div>
  );
}

interface TallyProps {
  canvas: OpenCanvas;
  tally: Tally;
  /** What to say if nobody has been asked. */
  untested: string;
}

/** The few that show before the fold should say the most, and speak for each side. */
function tellingFirst({ quotes }: Tally): Tally["quotes"] {
  const fullest = quotes.toSorted((first, second) => second.text.length - first.text.length);
  return fairly(fullest, fullest.length, ({ verdicts }) => verdicts.join());
}

function Tallied({ canvas, tally, untested }: TallyProps): ReactNode {
  return (
    <>
      <div className="tallied">
        <Wording wording={tally.wording} />
        {tally.asked > 0
          ? <Chart tally={tally} />
          : <p className="soft">{tally.quotes.length > 0 ? "No yes or no recorded." : untested}</p>}
      </div>
      <Quotes canvas={canvas} quotes={tellingFirst(tally)} />
    </>
  );
}

function Part({ canvas, part }: { canvas: OpenCanvas; part: PartPicture }): ReactNode {
  const { title, section_id, current, earlier } = part;
  const untested = earlier.length > 0 ? "This new wording is not tested yet." : "Not tested yet.";
  return (
    <div className="tested-part" role="group" aria-label={title}>
      <div className="current-wording">
        <h4 className="label">{title}</h4>
        {current
          ? <Tallied canvas={canvas} tally={current} untested={untested} />
          : (
            <p className="soft">
              Not written yet. <Link href={sectionPath(canvas.id, section_id)}>Write {title}</Link>
            </p>
          )}
      </div>
      {earlier.map((tally) => (
        <div key={wordingKey(tally.wording)} className="earlier-wording">
          <h5 className="label">Earlier wording, no longer on your canvas</h5>
          <Tallied canvas={canvas} tally={tally} untested={untested} />
        </div>
      ))}
    </div>
  );
}

interface Props {
  canvas: OpenCanvas;
  picture: EvidencePicture;
}

export function Picture({ canvas, picture: { parts, raised } }: Props): ReactNode {
  return (
    <>
      {[...Map.groupBy(parts, ({ group }) => group)].map(([title, group]) => (
        <section key={title} className="card" aria-label={title}>
          <header>
            <h3>{title}</h3>
          </header>
          {group.map((part) => <Part key={part.part} canvas={canvas} part={part} />)}
        </section>
      ))}
      {raised.length > 0 && (
        <section className="card" aria-label="What else they brought up">
          <header>
            <h3>What else they brought up</h3>
            <p className="soft">Things that your canvas did not say.</p>
          </header>
          <Quotes canvas={canvas} quotes={raised} most={5} />
        </section>
      )}
    </>
  );
}
