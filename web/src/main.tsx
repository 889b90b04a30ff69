import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { loadConfig } from "./base/config.ts";
import { followTheme } from "./base/theme.ts";
import { BackendContext, connect } from "./session/backend.ts";
import { Boundary, Failure } from "./ui/states.tsx";

followTheme();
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
