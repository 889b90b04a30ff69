import { OpenAiModel } from "../../../shared/model/openai_model.ts";
import { createHandler } from "../../../shared/transports/http/handler.ts";
import { featureRoutes } from "../../../shared/transports/rest/features.ts";

Deno.serve(createHandler(featureRoutes, { Model: OpenAiModel }));
