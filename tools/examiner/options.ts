/** The command line. */
import { parseArgs } from "node:util";
import { MAX_TURNS } from "./run.ts";
import { UsageError } from "./usage_error.ts";

export const HELP = `Usage: deno task examine [NAME...] [options]

NAME is a business, a behaviour, business/behaviour or "all". With none, each behaviour runs once.

  --list           show the scenarios
  --repeat K       run each K times, and report pass^K
  --compare A B    set two report folders side by side, and run nothing
  --url URL        examine a running project, with its secret key in EXAMINER_SECRET_KEY
  --scripted       play from the fact sheet even though a model is set
  --no-judge       leave out the model's marks, and its labels for doubtful facts
  --max-turns N    give up after N turns (default ${MAX_TURNS})
  --scenarios DIR  also read DIR/businesses and DIR/behaviours
  --out DIR        where the reports go (default reports)
  --record         keep the coach model's output beside each report, for replay`;

export interface Options {
  names: string[];
  help: boolean;
  list: boolean;
  compare: boolean;
  scripted: boolean;
  judge: boolean;
  record: boolean;
  repeat: number;
  maxTurns: number;
  out: string;
  url?: string;
  scenarios?: string;
}

function count(flag: string, text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new UsageError(`${flag} takes a whole number from 1 to 9999, not "${text}".`);
}

export function readOptions(args: string[]): Options {
  const flag = { type: "boolean", default: false } as const;
  const options = {
    "help": flag,
    "list": flag,
    "compare": flag,
    "scripted": flag,
    "no-judge": flag,
    "record": flag,
    "repeat": { type: "string", default: "1" },
    "max-turns": { type: "string", default: String(MAX_TURNS) },
    "out": { type: "string", default: "reports" },
    "url": { type: "string" },
    "scenarios": { type: "string" },
  } as const;
  try {
    const { values, positionals: names } = parseArgs({ args, options, allowPositionals: true });
    if (values.compare && names.length !== 2) {
      throw new UsageError("--compare takes two report folders.");
    }
    if (values.url !== undefined && !/^https?:$/.test(URL.parse(values.url)?.protocol ?? "")) {
      throw new UsageError(`--url takes an http or https address, not "${values.url}".`);
    }
    return {
      ...values,
      names,
      judge: !values["no-judge"],
      repeat: count("--repeat", values.repeat),
      maxTurns: count("--max-turns", values["max-turns"]),
    };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new UsageError(`${error.message.split(". ")[0]}. --help lists the options.`);
  }
}
