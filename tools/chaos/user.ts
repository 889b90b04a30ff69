/** One simulated owner, who works through canvases and writes down all that they are told. */
import { ApiError } from "../../shared/base/errors.ts";
import { pause } from "../../shared/base/time.ts";
import type { ValueCanvasClient } from "../../shared/client/client.ts";
import { ConnectionError } from "../../shared/client/transport.ts";
import type { AiMessage, ReplyData } from "../../shared/contract/messages.ts";
import { payloads } from "../../shared/contract/payloads.ts";
import type { TurnRequest } from "../../shared/contract/requests.ts";
import type { Stack } from "../local/stack.ts";
import { typeMark } from "./editor.ts";
import { Identity } from "./identity.ts";
import type { Ledger, ToldSuggestion, ToldTurn } from "./ledger.ts";
import { hasCode, persist } from "./persist.ts";
import { markOf, marksIn, type PlannedTurn } from "./plan.ts";
import type { Saboteur } from "./saboteur.ts";

/** Short threads, so that first messages, which have no thread to hold on to, meet faults too. */
const TURNS_PER_THREAD = 25;

/** Time for a move's first try to reach the database, while the turn's commit waits. */
const MOVE_HEAD_START_MILLISECONDS = 300;
const REJECT = "vc:reject:";

export interface World {
  stack: Stack;
  ledger: Ledger;
  saboteur: Saboteur;
  users: ChaosUser[];
  /** How many users have been made, those who came only to be deleted included. */
  population: number;
}

export class ChaosUser {
  readonly number: number;
  readonly identity: Identity;
  readonly threads = new Set<string>();
  readonly #client: ValueCanvasClient;
  readonly #world: World;
  /** The latest reply in the open thread. */
  #last?: ReplyData;
  /** What the open thread was last offered, and has yet to decide on. */
  #offer?: ToldSuggestion;
  #moving?: Promise<void>;
  #turns = 0;
  #marks = 0;

  private constructor(world: World) {
    this.#world = world;
    this.number = world.population++;
    this.identity = new Identity(world.stack, world.ledger, this.number);
    this.#client = this.identity.client;
  }

  static async arrive(world: World): Promise<ChaosUser> {
    const user = new ChaosUser(world);
    await user.identity.becomeGuest();
    return user;
  }

  /** Text for anything but a turn. */
  newMark(): string {
    return markOf(this.number, "e", this.#marks++);
  }

  /** `beforeCommit` runs while the turn's first commit is on its way. */
  async play(plan: PlannedTurn, beforeCommit?: () => Promise<void>): Promise<void> {
    if (this.#turns++ % TURNS_PER_THREAD === 0) this.#last = this.#offer = undefined;
    if (plan.fault?.startsWith("guest moves")) await this.#takeTurnAndMove(plan);
    else await this.#takeTurn(plan, beforeCommit);
  }

  /** An owner who has moved before takes this one turn as a new guest, as on another device. */
  async #takeTurnAndMove(plan: PlannedTurn): Promise<void> {
    const { identity } = this;
    const atHome = identity.isGuest ? undefined : [this.#last, this.#offer] as const;
    if (atHome) {
      await identity.becomeGuest();
      this.#last = this.#offer = undefined;
    }
    await identity.openAccount();
    if (plan.fault === "guest moves to an account during the turn") {
      await this.#takeTurn(plan, async () => {
        this.#moving = identity.move();
        await Promise.race([this.#moving, pause(MOVE_HEAD_START_MILLISECONDS)]);
      });
      await this.#moving;
      this.#moving = undefined;
    } else {
      await this.#takeTurn(plan);
      await identity.move({ losesAnswer: true });
    }
    if (plan.fault) this.#world.ledger.struck(plan.fault);
    if (atHome) [this.#last, this.#offer] = atHome;
  }

  async #takeTurn(plan: PlannedTurn, beforeCommit?: () => Promise<void>): Promise<void> {
    const { ledger, saboteur } = this.#world;
    const { mark, fault } = plan;
    using _bill = ledger.bills.open(this.number);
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
        alongside.push(beforeCommit?.() ?? this.#interfere(plan, told));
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
    const [reply] = told.replies;
    if (reply) this.#hear(message, reply);
  }

  #hear(message: string, { custom_data: data, response_metadata }: AiMessage): void {
    const { ledger } = this.#world;
    this.#last = data;
    this.threads.add(data.thread_id);
    ledger.bills.told(this.number, response_metadata.usage);
    if (this.#offer && message.startsWith(REJECT)) this.#offer.fate = "rejected";
    for (const { section_id, value } of data.suggested) {
      const mark = marksIn(String(value)).at(-1);
      if (!mark) continue;
      this.#offer = { mark, doc_id: data.doc_id, section_id, fate: "waiting" };
      ledger.suggestions.push(this.#offer);
    }
  }

  /** Throws unless every thread of this user takes one more message. */
  async wakeThreads(): Promise<void> {
    const { ledger } = this.#world;
    for (const thread_id of this.threads) {
      const request = { message: payloads.carryOn, thread_id, request_id: `wake-${thread_id}` };
      using _bill = ledger.bills.open(this.number);
      const { output } = await persist(ledger, () => this.#client.invoke(request));
      ledger.bills.told(this.number, output.response_metadata.usage);
    }
  }

  /** It never asks for text to be replaced, so whatever was once saved has to stay. */
  #nextMessage(mark: string): string {
    const asking = this.#last?.asking;
    if (!asking) return mark;
    if (asking.kind === "field") return asking.refining ? payloads.carryOn : mark;
    if (asking.kind === "rating") return "5";
    return this.#last?.ui_elements.find(({ payload }) => payload.startsWith(REJECT))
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
        const reply = await attempt().catch(async (error) => {
          told.received ||= hasCode(error, "model_failed");
          if (!this.#moving || !hasCode(error, "unauthorized")) throw error;
          // The guest has gone, so the same request goes again from the account.
          await this.#moving;
          return await attempt();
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
        mark: this.newMark(),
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
