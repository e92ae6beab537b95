import { once } from "node:events";
import { and, eq, sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db, transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { jobs } from "@/db/schema/jobs";
import { Refusal } from "@/lib/base/errors/refusal";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { cancelJob, enqueueJob, forgetOldJobs, getJob } from "./jobs";
import type { JobKind, JobState } from "./kind";

useDatabase();

const whoAmI: JobKind<object, Actor> = {
  name: "who_am_i",
  run: async (_, { actor }) => actor,
};
const refuse: JobKind<{ dataset: string }, never> = {
  name: "refuse",
  run: (params) => Promise.reject(new Refusal("not_found", "dataset_not_found", params)),
};
const wait: JobKind<object, never> = {
  name: "wait",
  async run(_, { progress, signal }) {
    progress(3, 10);
    await once(signal, "abort");
    throw signal.reason;
  },
};
const finishThenFail: JobKind<{ commit: boolean }, string> = {
  name: "finish_then_fail",
  async run({ commit }, { finish }) {
    const refusal = new Refusal("unavailable", "disk_full");
    await transaction(async (tx) => {
      await finish(tx, "whole");
      if (!commit) throw refusal;
    });
    throw refusal;
  },
};
const KINDS = [whoAmI, refuse, wait, finishThenFail];

let runner: Runner;
beforeAll(async () => {
  runner = await startRunner(KINDS, [forgetOldJobs]);
});
afterAll(() => runner.stop());

function enqueue<Input>(kind: JobKind<Input>, input: Input, actor = OPERATOR) {
  return transaction((tx) => enqueueJob(tx, actor, kind, input));
}

function reaches(id: number, expected: { state: JobState } & Record<string, unknown>) {
  const check = async () => expect(await getJob(OPERATOR, id)).toMatchObject(expected);
  return vi.waitFor(check, { timeout: 30_000 });
}

async function user(login: string, state: "active" | "blocked" = "active"): Promise<Actor> {
  const [row] = await db()
    .insert(users)
    .values({ login, email: `${login}@example.org`, state, rights: ["edit_record"] })
    .returning();
  return { userId: row.id, superUser: false, rights: ["create_dataset"] };
}

test("a job runs with its owner's present rights, and only they and super-users see it", async () => {
  const [owner, other] = [await user("owner"), await user("other")];
  const id = await enqueue(whoAmI, {}, owner);
  await reaches(id, { state: "done", result: { userId: owner.userId, rights: ["edit_record"] } });
  expect((await getJob(owner, id, whoAmI)).id).toBe(id);
  for (const attempt of [
    () => getJob(other, id),
    () => getJob(VISITOR, id),
    () => cancelJob(other, id),
    () => getJob(owner, id, wait),
    () => getJob(owner, 2 ** 40),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: "job_not_found" });
  }
});

test("neither a blocked user nor a visitor gets work done", async () => {
  const id = await enqueue(whoAmI, {}, await user("blocked", "blocked"));
  await reaches(id, { state: "failed", problem: { code: "job_owner_inactive" } });
  await expect(enqueue(whoAmI, {}, VISITOR)).rejects.toMatchObject({ code: "sign_in_required" });
});

test("a refusal is kept with its parameters", async () => {
  const params = { dataset: "towns" };
  const problem = { code: "dataset_not_found", params };
  await reaches(await enqueue(refuse, params), { state: "failed", problem });
});

test("a running job shows its progress and can be cancelled", async () => {
  const id = await enqueue(wait, {});
  await reaches(id, { state: "running", done: 3, total: 10 });
  await cancelJob(OPERATOR, id);
  await reaches(id, { state: "cancelled" });
});

test("a job is done exactly when its transaction commits", async () => {
  await reaches(await enqueue(finishThenFail, { commit: true }), {
    state: "done",
    result: "whole",
  });
  await reaches(await enqueue(finishThenFail, { commit: false }), {
    state: "failed",
    result: null,
  });
});

test("the jobs of a runner that died are run again or failed", async () => {
  const abandon = (kind: JobKind<object>, attempts: number) =>
    transaction(async (tx) => {
      const id = await enqueueJob(tx, OPERATOR, kind, {});
      await tx.update(jobs).set({ state: "running", attempts }).where(eq(jobs.id, id));
      await tx.execute(sql`
        update graphile_worker._private_jobs
        set locked_by = 'pool-dead', locked_at = now() - interval '1 minute'
        where payload::text = ${String(id)}`);
      return id;
    });
  const ids = [await abandon(whoAmI, 1), await abandon(whoAmI, 3)];
  await reaches(ids[0], { state: "done" });
  await reaches(ids[1], { state: "failed", problem: { code: "job_interrupted" } });
});

test("a stop interrupts the running job, and waiting jobs can be cancelled meanwhile", async () => {
  const running = await enqueue(wait, {});
  await reaches(running, { state: "running", done: 3 });
  await runner.stop();
  const [kept, dropped] = [await enqueue(whoAmI, {}), await enqueue(whoAmI, {})];
  expect(await cancelJob(OPERATOR, dropped)).toMatchObject({ state: "cancelled" });

  runner = await startRunner(KINDS);
  await reaches(kept, { state: "done" });
  const attempts = () => db().$count(jobs, and(eq(jobs.id, running), eq(jobs.attempts, 2)));
  await vi.waitFor(async () => expect(await attempts()).toBe(1), { timeout: 30_000 });
  await cancelJob(OPERATOR, running);
  await reaches(running, { state: "cancelled" });
  await reaches(dropped, { state: "cancelled", result: null });
});

test("only failed chores and jobs that ended long ago are forgotten", async () => {
  const [old, recent] = [await enqueue(whoAmI, {}), await enqueue(whoAmI, {})];
  for (const id of [old, recent]) await reaches(id, { state: "done" });
  await db()
    .update(jobs)
    .set({ finishedAt: new Date("2020-01-01") })
    .where(eq(jobs.id, old));
  await db().execute(sql`
    select graphile_worker.add_job('waiting'), graphile_worker.add_job('failed', job_key => 'failed')`);
  await db().execute(sql`select graphile_worker.permanently_fail_jobs(array(
    select id from graphile_worker.jobs where key = 'failed'))`);
  await forgetOldJobs.run();
  const chores = await db().execute(sql`
    select task_identifier as name from graphile_worker.jobs where task_identifier <> 'job'`);
  expect([...chores]).toEqual([{ name: "waiting" }]);
  await expect(getJob(OPERATOR, old)).rejects.toMatchObject({ code: "job_not_found" });
  await reaches(recent, { state: "done" });
});

test("a runner whose queue stops by itself counts as lost", async () => {
  // As a newer release of the queue tells the running ones, which also sets their exit code.
  await db().execute(sql`select pg_notify('worker:migrate', '{"breaking": true}')`);
  await runner.lost;
  process.exitCode = undefined;
});
