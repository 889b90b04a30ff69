import { createHandler } from "../../../shared/transports/http/handler.ts";
import { accountRoutes } from "../../../shared/transports/rest/account.ts";

Deno.serve(createHandler(accountRoutes));
