import { createRoot } from "react-dom/client";
import { rootFor } from "./app/root.tsx";
import { followScheme } from "./base/colour_scheme.ts";
import { loadConfig } from "./base/config.ts";
import { ignoreSecondClicks } from "./base/double_click.ts";
import { Boundary, Failure } from "./ui/states.tsx";

followScheme();
ignoreSecondClicks();
const root = createRoot(document.getElementById("root") as HTMLElement);

loadConfig().then(rootFor).then(
  (content) => root.render(<Boundary whole>{content}</Boundary>),
  (error) => root.render(<Failure whole error={error} retry={() => location.reload()} />),
);
