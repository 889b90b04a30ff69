import { createHandler } from "../../../shared/http/handler.ts";
import { toolRoutes } from "../../../shared/http/routes/tools.ts";
import { OpenAiModel } from "../../../shared/model/openai_model.ts";

Deno.serve(createHandler(toolRoutes, { Model: OpenAiModel }));
