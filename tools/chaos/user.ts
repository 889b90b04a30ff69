/** One simulated owner, who works through canvases and writes down all that they are told. */
import { ApiError } from "../../shared/base/errors.ts";
import type { ValueCanvasClient } from "../../shared/client/client.ts";
import { ConnectionError } from "../../shared/client/transport.ts";
import type { AiMessage, ReplyData } from "../../shared/contract/messages.ts";
import { payloads } from "../../shared/contract/payloads.ts";
import type { TurnRequest } from "../../shared/contract/requests.ts";
import { typeMark } from "./editor.ts";
import type { Ledger, ToldTurn } from "./ledger.ts";
import { hasCode, persist } from "./persist.ts";
import { markOf, type PlannedTurn } from "./plan.ts";
import type { Saboteur } from "./saboteur.ts";

/** Short threads, so that first messages, which have no thread to hold on to, meet faults too. */
const TURNS_PER_THREAD = 25;

export interface World {
  ledger: Ledger;
  saboteur: Saboteur;
  users: ChaosUser[];
}

export class ChaosUser {
  readonly number: number;
  readonly id: string;
  readonly threads = new Set<string>();
  readonly #client: ValueCanvasClient;
  readonly #world: World;
  /** The latest reply in the open thread. */
  #last?: ReplyData;
  #turns = 0;
  #edits = 0;

  constructor(world: World, number: number, id: string, client: ValueCanvasClient) {
    this.#world = world;
    this.number = number;
    this.id = id;
    this.#client = client;
  }

  async play(plan: PlannedTurn): Promise<void> {
    const { ledger, saboteur } = this.#world;
    const { mark, fault } = plan;
    if (this.#turns++ % TURNS_PER_THREAD === 0) this.#last = undefined;
    const message = this.#nextMessage(mark);
    const request: TurnRequest = {
      message,
      request_id: mark,
      thread_id: this.#last?.thread_id,
      coach: plan.worksheet ? "worksheet" : "model",
    };
    const told: ToldTurn = {
      mark,
      replies: [],
      stopped: false,
      received: false,
      typed: message === mark,
    };
    ledger.turns.push(told);
    const asking = this.#last?.asking;
    const alongside: Promise<unknown>[] = [];
    saboteur.targets.set(mark, {
      fault,
      field: asking?.kind === "field" ? asking.field_id : undefined,
      beforeCommit: async () => {
        alongside.push(this.#interfere(plan, told));
        await Promise.allSettled(alongside);
      },
    });

    const atOnce = fault === "request sent twice at once" ? [true, false] : [plan.streams];
    await Promise.all(atOnce.map((streams) => this.#send(request, { ...plan, streams }, told)));
    if (fault === "request repeated afterwards") await this.#send(request, plan, told);
    if (fault === "request sent twice at once" || fault === "request repeated afterwards") {
      ledger.struck(fault);
    }
    await Promise.all(alongside);
    this.#last = told.replies[0]?.custom_data ?? this.#last;
    if (this.#last) this.threads.add(this.#last.thread_id);
  }

  /** Throws unless every thread of this user takes one more message. */
  async wakeThreads(): Promise<void> {
    for (const thread_id of this.threads) {
      const request = { message: payloads.carryOn, thread_id, request_id: `wake-${thread_id}` };
      await persist(this.#world.ledger, () => this.#client.invoke(request));
    }
  }

  /** It never asks for text to be replaced, so whatever was once saved has to stay. */
  #nextMessage(mark: string): string {
    const asking = this.#last?.asking;
    if (!asking) return mark;
    if (asking.kind === "field") return asking.refining ? payloads.carryOn : mark;
    if (asking.kind === "rating") return "5";
    return this.#last?.ui_elements.find(({ payload }) => payload.startsWith("vc:reject:"))
      ?.payload ?? payloads.carryOn;
  }

  async #send(
    request: TurnRequest,
    { streams, fault }: PlannedTurn,
    told: ToldTurn,
  ): Promise<void> {
    const { ledger } = this.#world;
    let cuts = fault === "connection cut in mid-reply" ||
      fault === "answer lost on its way to the client";
    const cut = (): void => {
      if (!cuts || !fault) return;
      cuts = false;
      ledger.struck(fault);
      throw new ConnectionError("cut");
    };
    const attempt = async (): Promise<AiMessage> => {
      if (!streams) return (await this.#client.invoke(request)).output;
      for await (const event of this.#client.stream(request)) {
        told.received = true;
        if (event.type === "done") return event.message;
        if (event.type === "text" && fault === "connection cut in mid-reply") cut();
      }
      throw new Error("The stream ended with no reply and no error");
    };
    try {
      await persist(ledger, async () => {
        const reply = await attempt().catch((error) => {
          told.received ||= hasCode(error, "model_failed");
          throw error;
        });
        ledger.requireOwn(this.number, JSON.stringify(reply), "a reply");
        cut();
        told.replies.push(reply);
        told.received = true;
      });
    } catch (error) {
      if (!hasCode(error, "stopped")) throw error;
      told.stopped = true;
    }
  }

  /** What happens between the model's answer and its commit, where a race is at its closest. */
  async #interfere({ fault, mark }: PlannedTurn, told: ToldTurn): Promise<void> {
    const { ledger } = this.#world;
    if (!this.#last) return;
    const { thread_id, doc_id, section, asking } = this.#last;
    const field = asking.kind === "field" && !asking.refining ? asking.field_id : undefined;
    if (fault === "stop while the commit is on its way") {
      const stop = { thread_id, request_id: mark };
      if ((await persist(ledger, () => this.#client.stop(stop))).stopped) told.stopped = true;
    } else if (fault === "another user's thread asked for") await this.#trespass(mark);
    else if (
      fault === "edit to the notes during the turn" ||
      (fault === "edit to the asked field during the turn" && field)
    ) {
      const edit = {
        mark: markOf(this.number, "e", this.#edits++),
        doc_id,
        section_id: section.id,
      };
      await typeMark(this.#client, ledger, edit, fault.includes("notes") ? undefined : field);
      await persist(ledger, () => this.#client.syncSection(thread_id, section.id));
    } else return;
    ledger.struck(fault);
  }

  async #trespass(message: string): Promise<void> {
    const { ledger, users } = this.#world;
    const others = [...users.slice(this.number + 1), ...users.slice(0, this.number)];
    const [thread_id] = others.flatMap(({ threads }) => [...threads]);
    if (!thread_id) return;
    const tries: (() => Promise<unknown>)[] = [
      () => this.#client.history({ thread_id }),
      () => this.#client.invoke({ thread_id, message }),
    ];
    for (const work of tries) {
      const answer = await persist(ledger, work).catch((error) => error);
      if (hasCode(answer, "not_found")) continue;
      if (answer instanceof Error && !(answer instanceof ApiError)) throw answer;
      ledger.found("crossed", `user ${this.number} was not refused thread ${thread_id}`);
    }
  }
}
