import { OpenAiModel } from "../../../shared/model/openai_model.ts";
import { createHandler } from "../../../shared/transports/http/handler.ts";
import { streamRoutes } from "../../../shared/transports/rest/stream.ts";

Deno.serve(createHandler(streamRoutes, { Model: OpenAiModel }));
