/** Visitors who come, store something and are deleted, while everyone else carries on. */
import { importAndDecide, writeAndEditCopy } from "./errands.ts";
import { hasCode, persist } from "./persist.ts";
import { type ErrandFault, markOf, type PlannedTurn } from "./plan.ts";
import { ChaosUser, type World } from "./user.ts";

function turnOf({ number }: ChaosUser, serial: number): PlannedTurn {
  return { mark: markOf(number, "t", serial), streams: serial % 2 === 0, worksheet: false };
}

async function remove(
  { ledger, saboteur }: World,
  user: ChaosUser,
  fault?: ErrandFault,
): Promise<void> {
  const { client, id } = user.identity;
  if (fault) saboteur.errandFaults.set(id, fault);
  await persist(ledger, () => client.account.delete());
  ledger.deleted(user.number, id);
  // Their token is still good, and the audit finds whatever it manages to store.
  const tries: (() => Promise<unknown>)[] = [
    () => client.listDocuments(),
    () => client.createDocument(),
  ];
  for (const work of tries) await persist(ledger, work).catch(unlessSignedOut);
}

function unlessSignedOut(error: unknown): void {
  if (!hasCode(error, "unauthorized")) throw error;
}

/** The account has a chat, suggestions, copy and a share link, some of them from its guest. */
export async function deleteAccount(world: World, fault?: ErrandFault): Promise<void> {
  const visitor = await ChaosUser.arrive(world);
  const { identity } = visitor;
  await visitor.play(turnOf(visitor, 0));
  await writeAndEditCopy(world, visitor);
  const [{ doc_id }] = await persist(world.ledger, () => identity.client.listDocuments());
  await persist(world.ledger, () => identity.client.tools.share(doc_id));
  await identity.openAccount();
  await identity.move();
  await importAndDecide(world, visitor);
  await remove(world, visitor, fault);
}

export async function deleteGuestInTurn(world: World, fault?: ErrandFault): Promise<void> {
  const visitor = await ChaosUser.arrive(world);
  await visitor.play(turnOf(visitor, 0));
  let removing: Promise<void> | undefined;
  await visitor.play(turnOf(visitor, 1), () => removing = remove(world, visitor, fault))
    .catch(unlessSignedOut);
  await removing;
}
