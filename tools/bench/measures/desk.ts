/** A human coach's desk, for groups of several sizes in one database. */
import { FUNCTIONS_DIR } from "../../local/paths.ts";
import { type Bench, range, rotated } from "../bench.ts";
import { Contender } from "../contender.ts";
import { figure, median, percentile, ratio, sum, table } from "../report.ts";
import { CANVAS } from "../script.ts";
import { copyUser } from "../storage.ts";
import { Thread } from "../thread.ts";

const COMMENTS_EACH = 3;

interface Cohort {
  size: number;
  coachId: string;
  groupId: string;
  samples: { totalMs: number; cpuMs: number; bytes: number }[];
}

/** Each client has a finished canvas, and has answered one of the coach's comments. */
async function cohortOf(functions: Contender, owners: readonly string[]): Promise<Cohort> {
  const coachId = crypto.randomUUID();
  const coach = await new Thread(functions, coachId).client();
  const { group_id, invitation } = await coach.groups.create({
    name: "Cohort",
    coach_name: "Coach",
  });
  for (const [number, userId] of owners.entries()) {
    const owner = await new Thread(functions, userId).client();
    const [{ doc_id }] = await owner.listDocuments();
    const consent = { name: `Client ${number}`, canvases: [{ doc_id }] };
    const { access: [{ access_id }] } = await owner.coaches.join(invitation?.token ?? "", consent);
    const [{ section_id, validation_rules }] = (await owner.getDocument(doc_id)).sections;
    for (const { field_id } of validation_rules.slice(0, COMMENTS_EACH)) {
      const text = "Would your customer put it this way? Try it on two of them first.";
      await coach.groups.comment(access_id, { section_id, field_id, text, comment_id: field_id });
    }
    await owner.coaches.reply(doc_id, validation_rules[0].field_id, { text: "Which two?" });
  }
  return { size: owners.length, coachId, groupId: group_id, samples: [] };
}

async function sample(functions: Contender, cohort: Cohort): Promise<Cohort["samples"][number]> {
  const coach = await new Thread(functions, cohort.coachId).client();
  const [cpuBefore, startedAt] = [functions.cpuMs(), performance.now()];
  const desk = await coach.groups.desk(cohort.groupId);
  const totalMs = performance.now() - startedAt;
  const checked = desk.rows.filter(({ findings }) => findings !== null).length;
  if (checked !== cohort.size) throw new Error(`The desk checked ${checked} of ${cohort.size}`);
  return { totalMs, cpuMs: functions.cpuMs() - cpuBefore, bytes: JSON.stringify(desk).length };
}

export async function measureDesk({ platform, entries, warm, sizes }: Bench): Promise<string> {
  const finished = new Thread(warm.ours);
  await finished.playAll(CANVAS);
  const copies = await copyUser(platform.stack, finished.userId, sum(sizes.groups));
  const entry = { ...entries.ours, dir: FUNCTIONS_DIR };
  await using functions = new Contender(platform, entry);
  const cohorts: Cohort[] = [];
  for (const size of sizes.groups) {
    cohorts.push(await cohortOf(functions, copies.splice(0, size).map(({ userId }) => userId)));
  }
  await platform.stack.exec("analyze");

  for (const round of range(0, sizes.desks)) {
    for (const cohort of rotated(cohorts, round)) {
      cohort.samples.push(await sample(functions, cohort));
    }
  }
  const coldCpu = new Map<Cohort, number>();
  for (const cohort of cohorts) {
    await using cold = new Contender(platform, entry);
    coldCpu.set(cohort, (await sample(cold, cohort)).cpuMs);
  }

  const times = ({ samples }: Cohort): number[] => samples.map(({ totalMs }) => totalMs);
  const row = (label: string, of: (cohort: Cohort) => number): string[] => [
    label,
    ...cohorts.map((cohort) => figure(of(cohort))),
    ratio(of(cohorts[1]), of(cohorts[0])),
  ];
  const [small, large] = sizes.groups;
  return table(
    [
      `The desk, ${sizes.desks} times`,
      ...sizes.groups.map((size) => `${size} clients`),
      `${large} ÷ ${small}`,
    ],
    [
      row("Whole request, median ms", (cohort) => median(times(cohort))),
      row("Whole request, p95 ms", (cohort) => percentile(times(cohort), 95)),
      row(
        "Function CPU, mean ms",
        ({ samples }) => sum(samples.map(({ cpuMs }) => cpuMs)) / samples.length,
      ),
      row("Function CPU in a new process, ms", (cohort) => coldCpu.get(cohort) ?? NaN),
      row("Answer, KB", ({ samples }) => samples[0].bytes / 1000),
    ],
  );
}
