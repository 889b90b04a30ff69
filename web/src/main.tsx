import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { BackendContext, connect } from "./app/backend.ts";
import { loadConfig } from "./app/config.ts";
import { followTheme } from "./app/theme.ts";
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
