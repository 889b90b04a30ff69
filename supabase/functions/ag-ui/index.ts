import { createHandler } from "../../../shared/http/handler.ts";
import { agUiRoutes } from "../../../shared/http/routes/ag_ui.ts";
import { OpenAiModel } from "../../../shared/model/openai_model.ts";

Deno.serve(createHandler(agUiRoutes, { Model: OpenAiModel }));
