import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { followScheme } from "./base/colour_scheme.ts";
import { loadConfig } from "./base/config.ts";
import { ignoreSecondClicks } from "./base/double_click.ts";
import { BackendContext, connect } from "./session/backend.ts";
import { Boundary, Failure } from "./ui/states.tsx";

followScheme();
ignoreSecondClicks();
const root = createRoot(document.getElementById("root") as HTMLElement);

loadConfig().then(connect).then(
  (backend) =>
    root.render(
      <BackendContext value={backend}>
        <Boundary whole>
          <App />
        </Boundary>
      </BackendContext>,
    ),
  (error) => root.render(<Failure whole error={error} retry={() => location.reload()} />),
);
