// The Postgres driver requires Node's modules, and a minified bundle has no `require` of its own.
import { createRequire } from "node:module";

Object.assign(globalThis, { require: createRequire(import.meta.url) });
