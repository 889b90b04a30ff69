import { OpenAiModel } from "../../../shared/model/openai_model.ts";
import { createHandler } from "../../../shared/transports/http/handler.ts";
import { invokeRoutes } from "../../../shared/transports/rest/invoke.ts";

Deno.serve(createHandler(invokeRoutes, { Model: OpenAiModel }));
