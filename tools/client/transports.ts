import { spawn } from "node:child_process";
import { once } from "node:events";
import { Refusal } from "@/lib/base/errors/refusal";

/** Writes the reply to standard output as it comes, and refuses unless it was a whole, good one. */
export type Transport = (url: URL) => Promise<void>;

// Messages name only the origin: the rest of the address holds the key.
function transferFailed({ origin }: URL, reason: string): Refusal {
  return new Refusal("unavailable", "client_transfer_failed", { origin, reason });
}

function errorReply({ origin }: URL): Refusal {
  return new Refusal("bad_argument", "client_error_reply", { origin });
}

export const builtIn: Transport = async (url) => {
  let response: Response;
  try {
    response = await fetch(url);
    const reader = response.body?.getReader();
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      if (!process.stdout.write(next.value)) await once(process.stdout, "drain");
    }
  } catch (error) {
    const { cause } = error as { cause?: NodeJS.ErrnoException };
    throw transferFailed(url, cause?.code ?? "fetch");
  }
  if (!response.ok) throw errorReply(url);
};

interface Program {
  /**
   * Flags that silence it and make it read the URL from standard input, so that `ps` does not show
   * the key.
   */
  flags: string[];
  input(url: URL): string;
  /** Its exit code for an error reply. */
  refused: number;
  /** Its exit code for a 401 whose body it does not pass on. */
  denied?: number;
}

const PROGRAMS = {
  curl: {
    flags: ["--silent", "--fail-with-body", "--location", "--compressed", "--globoff", "-K", "-"],
    input: (url) => `url = ${JSON.stringify(url.href)}\n`,
    refused: 22,
  },
  wget: {
    flags: ["--quiet", "--content-on-error", "--tries=1", "--output-document=-", "--input-file=-"],
    input: (url) => `${url.href}\n`,
    refused: 8,
    denied: 6,
  },
} satisfies Record<string, Program>;

export type ProgramName = keyof typeof PROGRAMS;
export const PROGRAM_NAMES = Object.keys(PROGRAMS) as ProgramName[];

export function through(program: ProgramName): Transport {
  const { flags, input, refused, denied }: Program = PROGRAMS[program];
  return async (url) => {
    const env = { ...process.env, DATACAMP_API_KEY: undefined };
    const child = spawn(program, flags, { env, stdio: ["pipe", "inherit", "inherit"] });
    child.stdin.on("error", () => {}).end(input(url));
    const [code, signal] = await once(child, "close").catch(() => {
      throw new Refusal("unavailable", "client_program_missing", { program });
    });
    if (code === refused) throw errorReply(url);
    if (code === denied) {
      throw new Refusal("unauthenticated", "client_access_denied", { origin: url.origin });
    }
    if (code !== 0) throw transferFailed(url, `${program}: ${signal ?? code}`);
  };
}
