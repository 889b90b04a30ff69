import { createHandler } from "../../../shared/http/handler.ts";
import { streamRoutes } from "../../../shared/http/routes/stream.ts";
import { OpenAiModel } from "../../../shared/model/openai_model.ts";

Deno.serve(createHandler(streamRoutes, { Model: OpenAiModel }));
