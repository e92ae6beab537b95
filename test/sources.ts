import type { OutgoingHttpHeaders } from "node:http";
import { afterAll, beforeAll, vi } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import type { Choices } from "@/lib/import/choices";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { startImport } from "@/lib/import/run/start";
import { openDraft } from "@/lib/import/uploads/draft";
import { receiveUpload } from "@/lib/import/uploads/uploads";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { saveSource } from "@/lib/sources/save";
import type { SourceInput } from "@/lib/sources/schema";
import { runSourceNow } from "@/lib/sources/start";
import { getSource } from "@/lib/sources/state";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { makeCertificate, trust } from "./certificates";
import { listing } from "./datasets";
import { type FileServer, startFileServer } from "./file-server";
import { settled, uploadOf } from "./imports";
import { makeUser } from "./users";

export const HEADER = "code,name,amount,people,town\n";

/** A line of the register: `K-9,Firm 9,900.50,19,Nitra`. */
export const firm = (n: number) => `K-${n},Firm ${n},${n}00.50,${10 + n},Nitra\n`;

export const firms = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => firm(from + at)).join("");

export const REGISTER = HEADER + firms(1, 10);

/** The source, once no run is under way. */
export function ended(dataset: string, actor: Actor = OPERATOR) {
  return vi.waitFor(
    async () => {
      const source = await getSource(await getView(actor, dataset));
      if (!source || source.running) throw new Error("running");
      return source;
    },
    { timeout: 30_000, interval: 20 },
  );
}

export async function run(dataset: string) {
  await runSourceNow(OPERATOR, dataset);
  return ended(dataset);
}

/** The records as lines of a CSV file, in the order of their ids. */
export async function rowsOf(dataset: string, query = "status=published&status=new") {
  const { records } = await listing(dataset, query, OPERATOR);
  return records.map(({ values }) => `${Object.values(values).join()}\n`).join("");
}

/** Takes a file through the wizard, by default into a new dataset. */
export async function throughWizard(
  actor: Actor,
  dataset: string,
  content: string | Buffer,
  choices: Partial<Choices>,
) {
  const id = await receiveUpload(actor, uploadOf(content));
  await openDraft(actor, id, {});
  const target = { title: dataset, identifier: dataset };
  await startImport(actor, id, { target, settings: {}, ...choices }, { again: true });
  return settled(actor, id);
}

/** Call after `useDatabase`. Gives a test file a job runner and a publisher's HTTPS server. */
export function usePublisher() {
  const certificate = makeCertificate();
  let server: FileServer;
  let runner: Runner;
  let distrust: () => void;
  beforeAll(async () => {
    distrust = trust(certificate);
    [server, runner] = [
      await startFileServer(undefined, certificate),
      await startRunner(JOB_KINDS),
    ];
    process.env.DATACAMP_SOURCE_HOSTS = server.host;
  });
  afterAll(async () => {
    server.close();
    distrust();
    delete process.env.DATACAMP_SOURCE_HOSTS;
    await runner.stop();
  });

  function serves(file: string | Buffer, headers: OutgoingHttpHeaders = {}) {
    const length = { "content-length": Buffer.byteLength(file) };
    server.answer = (_, response) => response.writeHead(200, { ...length, ...headers }).end(file);
  }

  function subscribe(owner: Actor, dataset: string, input: Partial<SourceInput> = {}) {
    const usual = { schedule: "monthly", publish: true, suspendMissing: true } as const;
    return saveSource(owner, dataset, { url: `${server.origin}/latest`, ...usual, ...input });
  }

  /** A published dataset with the key `code`, and a source. Returns the source's owner. */
  async function register(dataset: string, first = REGISTER, input: Partial<SourceInput> = {}) {
    const owner = await makeUser({ roles: ["data_editor"] });
    const options = { dataset, key: ["code"], publish: true };
    await importFile(OPERATOR, fileInMemory("first.csv", first), options);
    await subscribe(owner, dataset, input);
    return owner;
  }

  /** Serves a file and runs the source. Returns the codes of what held or failed the run. */
  async function offer(dataset: string, file?: string | Buffer, headers?: OutgoingHttpHeaders) {
    if (file !== undefined) serves(file, headers);
    const { held, failure } = await run(dataset);
    if (failure) return [`failed: ${failure.problem.code}`];
    return held?.reasons.map(({ code }) => code) ?? [];
  }

  return { certificate, server: () => server, serves, subscribe, register, offer };
}
