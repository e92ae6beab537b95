// Sends every write of the rights table, which fails on an operation that has no row there.
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { startMailServer } from "../mail-server";
import { ROWS, titleOf } from "../rights/all-rows";
import { type Caller, makeHolder } from "../rights/callers";
import { callOf, type RowCall, sendCall } from "../rights/requests";
import { makeSubjectsWith } from "../rights/subjects";
import type { Row } from "../rights/table";
import { useServedPortal } from "../served-portal";
import { makeUser } from "../users";
import { BLIND_STAFF, type Holder, REVIEWERS, SINGLE_RIGHTS } from "./holders";
import { plantMarkers } from "./plant";
import { plantComments } from "./plant-community";
import { entangle, markedSubject } from "./plant-subjects";
import { markersIn, wholeReply } from "./replies";
import { pathVariantsOf, variantsOf } from "./variants";

const WRITES = ROWS.filter(
  ({ kind, name }) => kind === "action" || (kind === "route" && !name.startsWith("GET ")),
);

const mail = await startMailServer();
const portal = useServedPortal(() => ({ SMTP_URL: mail.url }));
afterAll(mail.stop);
const callers = new Map<Holder, Caller>();
const succeeded = new Set<string>();

beforeAll(async () => {
  await plantMarkers().then(plantComments);
  // This is user 2, at whom the variants aim. Without a super-user, a set-up link would make one.
  await makeUser({ superUser: true });
  for (const holder of [BLIND_STAFF, ...REVIEWERS, ...SINGLE_RIGHTS]) {
    callers.set(holder, await makeHolder(holder.rights));
  }
});

/** Makes the caller the owner of the rows' uploads, jobs, comments and favourites. */
async function handOver({ userId }: Caller): Promise<void> {
  await db().execute(sql`update batches set created_by = ${userId}`);
  await db().execute(sql`update jobs set owner_id = ${userId} where state = 'queued'`);
  for (const table of [sql`comments`, sql`favourites`]) {
    await db().execute(sql`update ${table} set user_id = ${userId}
      where id = (select max(id) from ${table}) and user_id <> 1`);
  }
}

function variantCalls(call: RowCall): RowCall[] {
  if (call.kind === "action") {
    const inputs = variantsOf(call.input).map((input) => ({ ...call, input }));
    // A form that showed nothing is in conflict with all that is stored, and is told of it.
    return [...inputs, { ...call, submission: { shown: {} } }];
  }
  const bodies = typeof call.body === "object" ? variantsOf(call.body) : [];
  return [
    ...bodies.map((body) => ({ ...call, body })),
    ...pathVariantsOf(call.path).map((path) => ({ ...call, path })),
  ];
}

/** The row's request, with the datasets that were made for it. */
async function prepare(row: Row): Promise<{ call: RowCall; datasets: string[] }> {
  const datasets: string[] = [];
  makeSubjectsWith((identifier, ...contents) => {
    datasets.push(identifier);
    return markedSubject(identifier, ...contents);
  });
  return { call: await callOf(row), datasets };
}

async function leaksOf(row: Row): Promise<string[]> {
  const leaks: string[] = [];

  /** Resolves to whether the write succeeded. */
  async function send(holder: Holder, call: RowCall, asOwner = false): Promise<boolean> {
    const caller = (!row.ownAccounts && callers.get(holder)) || (await makeHolder(holder.rights));
    if (asOwner) await handOver(caller);
    const response = await sendCall(portal.url, call, caller);
    const reply = await wholeReply(response);
    const shown = markersIn(reply).filter((marker) => !holder.mayBeShown.includes(marker));
    leaks.push(...shown.map((marker) => `${marker} to ${holder.name}: ${JSON.stringify(call)}`));
    const ok = response.status < 400 && !reply.includes('{"ok":false');
    if (ok) succeeded.add(row.name);
    return ok;
  }

  // Each right in turn gets an operation's first row, unless the operation ends its caller's sign-in.
  const isFirst = WRITES.find(({ name }) => name === row.name) === row;
  const admitted: Holder[] = [];
  let { call, datasets } = await prepare(row);
  for (const holder of isFirst && !row.ownAccounts ? SINGLE_RIGHTS : []) {
    // The subject of what any user may do is not made anew for each of them.
    if (!(await send(holder, call)) || row.allowed.includes("user")) continue;
    admitted.push(holder);
    await send(holder, call);
    ({ call, datasets } = await prepare(row));
  }
  let used = await send(BLIND_STAFF, call, true);
  for (const reviewer of isFirst ? REVIEWERS : []) {
    if (used) break;
    used = await send(reviewer, call, true);
    if (used) admitted.push(reviewer);
  }
  if (!isFirst && !used) return leaks;

  if (used) ({ call, datasets } = await prepare(row));
  for (const dataset of datasets) await entangle(dataset);
  for (const each of [...variantCalls(call), call]) {
    for (const holder of admitted) await send(holder, each);
    await send(BLIND_STAFF, each, true);
  }
  return leaks;
}

test.each(WRITES.map((row) => [titleOf(row), row] as const))("%s", async (_title, row) => {
  expect(await leaksOf(row)).toEqual([]);
});

test("the sweep got a success from every write that a built-in role can make", () => {
  const ofRoles = WRITES.filter(({ allowed }) => allowed.some((name) => name !== "super_user"));
  const names = [...new Set(ofRoles.map(({ name }) => name))];
  expect(names.filter((name) => !succeeded.has(name))).toEqual([]);
});
