import { ArrowRight, SunMoon } from "lucide-react";
import type { ReactNode } from "react";
import { valueCanvas } from "../../../../shared/canvases/value_canvas/mod.ts";
import { navigate } from "../../base/router.tsx";
import { toggleTheme } from "../../base/theme.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { usePageTitle } from "../../ui/hooks.ts";
import { SignInButton } from "../account/sign_in_needed.tsx";
import { Sheet } from "../sheet/sheet.tsx";
import { EXAMPLE, EXAMPLE_TITLE } from "./example.ts";

const STEPS = [
  ["Talk it through", "A coach asks one plain question at a time."],
  ["Make it yours", "Your answers fill a draft that you can edit at any point."],
  ["Take it with you", "Print the page, share a link, or download it for Word."],
];

export function Landing(): ReactNode {
  usePageTitle();
  return (
    <div className="site">
      <SiteHeader>
        <Button look="quiet" icon={SunMoon} label="Switch light or dark" onClick={toggleTheme} />
        <SignInButton />
      </SiteHeader>
      <main className="landing">
        <div className="pitch">
          <h1>
            Find the words <span>that win clients.</span>
          </h1>
          <p className="lede">
            A Value Canvas puts your best customer on one page: what holds them back, what they want
            instead, and how you get them there.
          </p>
          <div className="row">
            <Button look="primary" className="large" onClick={() => navigate("/new")}>
              Start my canvas <ArrowRight />
            </Button>
            <Button className="large" onClick={() => navigate("/new/import")}>
              Start from my notes
            </Button>
          </div>
          <p className="soft">No sign-up needed. You start as a guest.</p>
          <ol className="steps">
            {STEPS.map(([name, text]) => (
              <li key={name}>
                <strong>{name}</strong> {text}
              </li>
            ))}
          </ol>
        </div>
        <figure className="example">
          <figcaption>A finished example. The business is invented.</figcaption>
          <Sheet definition={valueCanvas} title={EXAMPLE_TITLE} fields={EXAMPLE} />
        </figure>
      </main>
    </div>
  );
}
