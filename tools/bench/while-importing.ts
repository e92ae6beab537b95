import assert from "node:assert/strict";
import { openAsBlob } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { makeUser } from "@/test/users";
import type { Contender } from "./contender";
import { timePage } from "./reads";

/** The times of the dataset's own pages while the file is uploaded and imported into it again. */
export async function timePagesWhileImporting(
  ours: Contender,
  url: string,
  file: string,
): Promise<number[]> {
  const key = await issueKey(await makeUser({ roles: ["data_editor"] }));
  const headers = { Authorization: `Bearer ${key}` };
  let importing = true;

  async function upload(): Promise<void> {
    const post = { method: "POST", headers, body: await openAsBlob(file) };
    let batch = await (
      await fetch(`${url}/api/v1/datasets/contracts/imports?no_key=true`, post)
    ).json();
    while (batch.id && batch.status !== "done" && batch.status !== "failed") {
      await sleep(500);
      batch = await (await fetch(`${url}/api/v1/imports/${batch.id}`, { headers })).json();
    }
    assert.equal(batch.status, "done", JSON.stringify(batch));
  }

  async function visit(): Promise<number[]> {
    const times: number[] = [];
    while (importing) {
      times.push(await timePage(ours, 1 + (times.length % 100)));
      await sleep(100);
    }
    return times;
  }

  const done = () => {
    importing = false;
  };
  const [times] = await Promise.all([visit(), upload().finally(done)]);
  return times;
}
