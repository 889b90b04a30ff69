import { OpenAiModel } from "../../../shared/model/openai_model.ts";
import { agUiRoutes } from "../../../shared/transports/ag_ui/routes.ts";
import { createHandler } from "../../../shared/transports/http/handler.ts";

Deno.serve(createHandler(agUiRoutes, { Model: OpenAiModel }));
