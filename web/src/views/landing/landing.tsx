import { SunMoon } from "lucide-react";
import type { ReactNode } from "react";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { toggleScheme } from "../../base/colour_scheme.ts";
import { Link } from "../../base/router.tsx";
import { CONNECT_PATH, DESK_PATH, newPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { type Loading, useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";
import { AccountNotice } from "../account/account_notice.tsx";
import { LapseNotice, SignInButton } from "../account/sign_in_needed.tsx";
import { summaryOf } from "../common/canvas_type.tsx";
import { Sheet } from "../sheet/sheet.tsx";
import { EXAMPLE, EXAMPLE_TITLE, EXAMPLE_TYPE } from "./example.ts";
import { Start } from "./start.tsx";

const STEPS = [
  ["Think it through", "Bring what you have, or answer one question at a time."],
  ["Make it yours", "Your answers fill a draft that you can edit at any point."],
  ["Take it with you", "Print the page, share a link, or download it for Word."],
];

/** The page's layout comes from the server, so the rest of the screen does not wait for it. */
function Example({ definitions }: { definitions: Loading<PublicDefinition[]> }): ReactNode {
  const { value, error, reload } = definitions;
  const definition = value?.find(({ id }) => id === EXAMPLE_TYPE);
  if (error) return <Failure error={error} retry={reload} />;
  if (!value) return <Waiting text="Loading an example…" />;
  return definition && (
    <figure className="example">
      <figcaption>A finished example. The business is invented.</figcaption>
      <Sheet definition={definition} title={EXAMPLE_TITLE} fields={EXAMPLE} />
    </figure>
  );
}

function OtherTypes({ definitions }: { definitions: PublicDefinition[] }): ReactNode {
  const others = definitions.filter(({ id }) => id !== EXAMPLE_TYPE);
  return others.length > 0 && (
    <p className="soft other-types">
      Or start another kind:
      {others.map((each) => (
        <Link
          rel="nofollow"
          key={each.id}
          href={newPath({ type: each.id })}
          title={summaryOf(each)}
        >
          {each.title}
        </Link>
      ))}
    </p>
  );
}

export function Landing(): ReactNode {
  const backend = useBackend();
  const definitions = useLoad(() => backend.definitions.list(), []);
  usePageTitle();
  return (
    <div className="site">
      <SiteHeader>
        <Button look="quiet" icon={SunMoon} label="Switch light or dark" onClick={toggleScheme} />
        <SignInButton />
      </SiteHeader>
      <LapseNotice />
      <AccountNotice />
      <main className="landing">
        <div className="pitch">
          <h1>
            Find the words <span>that win clients.</span>
          </h1>
          <p className="lede">
            A Value Canvas puts your best customer on one page: what holds them back, what they want
            instead, and how you get them there.
          </p>
          <Start />
          <p className="soft">No sign-up needed. You start as a guest.</p>
          <p className="soft">
            Already use Claude or ChatGPT? <Link href={CONNECT_PATH}>Connect an assistant</Link>
          </p>
          <p className="soft">
            Do you coach business owners? <Link href={DESK_PATH}>Open your desk</Link>
          </p>
          <ol className="steps">
            {STEPS.map(([name, text]) => (
              <li key={name}>
                <strong>{name}</strong> {text}
              </li>
            ))}
          </ol>
          <OtherTypes definitions={definitions.value ?? []} />
        </div>
        <Example definitions={definitions} />
      </main>
    </div>
  );
}
