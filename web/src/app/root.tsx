import { lazy, type ReactNode, Suspense } from "react";
import type { Config } from "../base/config.ts";
import { customerTokenIn } from "../session/addresses.ts";
import { BackendContext, connect } from "../session/backend.ts";
import { Waiting } from "../ui/states.tsx";
import { App } from "./app.tsx";

const CustomerScreen = lazy(() => import("../views/customer/customer_screen.tsx"));

/** A customer's page stands apart from the app, so that it never touches a sign-in. */
export function rootFor(config: Config): ReactNode {
  const token = customerTokenIn(location.pathname);
  if (token) {
    return (
      <Suspense fallback={<Waiting whole />}>
        <CustomerScreen config={config} token={token} />
      </Suspense>
    );
  }
  return (
    <BackendContext value={connect(config)}>
      <App />
    </BackendContext>
  );
}
