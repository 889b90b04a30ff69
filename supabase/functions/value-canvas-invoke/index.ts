import { createHandler } from "../../../shared/http/handler.ts";
import { invokeRoutes } from "../../../shared/http/routes/invoke.ts";
import { OpenAiModel } from "../../../shared/model/openai_model.ts";

Deno.serve(createHandler(invokeRoutes, { Model: OpenAiModel }));
