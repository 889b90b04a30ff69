export * from "../../tools/mock_model/mod.ts";
