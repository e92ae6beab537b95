import { type Command, Option } from "commander";
import { Refusal } from "@/lib/base/errors/refusal";
import { builtIn, PROGRAM_NAMES, type ProgramName, through } from "../client/transports";

const DEFAULT_BASE_URL = "http://localhost:3000";

interface ClientOptions {
  baseUrl: string;
  key?: string;
  format?: string;
  getMethod?: ProgramName | "";
}

const REQUESTS = `
Requests of the classic API:
  version
  datasets
  dataset_description dataset_id=ID
  record dataset_id=ID record_id=ID
  dataset_records dataset_id=ID
  dataset_dump dataset_id=ID`;

function addressOf(request: string, pairs: string[], { baseUrl, key, format }: ClientOptions): URL {
  const base = baseUrl || DEFAULT_BASE_URL;
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new Refusal("bad_argument", "client_base_invalid", { example: DEFAULT_BASE_URL });
  }
  const url = new URL(base);
  const method = format && !request.includes(".") ? `${request}.${format}` : request;
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/api/${encodeURIComponent(method)}`;
  url.search = "";
  pairs.forEach((pair, index) => {
    const at = pair.indexOf("=");
    // Report the argument's position and not its text, which might be the API key.
    if (at < 1) throw new Refusal("bad_argument", "client_argument_invalid", { place: index + 1 });
    url.searchParams.append(pair.slice(0, at), pair.slice(at + 1));
  });
  if (key && !url.searchParams.has("api_key")) url.searchParams.set("api_key", key);
  return url;
}

/** Makes `datacamp REQUEST name=value` the client of the classic API. */
export function addClient(program: Command): void {
  program
    .usage("COMMAND | [-b URL] [-k KEY] [-f FORMAT] [-g curl|wget] REQUEST [name=value ...]")
    .enablePositionalOptions()
    .helpCommand(true)
    .argument("[request]")
    .argument("[arguments...]")
    .addOption(
      new Option("-b, --base-url <url>", "the portal that a request goes to")
        .env("DATACAMP_BASE_URL")
        .default(DEFAULT_BASE_URL),
    )
    .addOption(new Option("-k, --key <key>", "your API key").env("DATACAMP_API_KEY"))
    .addOption(new Option("-f, --format <format>", "such as xml").env("DATACAMP_FORMAT"))
    .addOption(
      new Option("-g, --get-method <program>", "fetch with curl or wget").env(
        "DATACAMP_GET_METHOD",
      ),
    )
    .addHelpText("after", REQUESTS)
    .action(async (request: string | undefined, pairs: string[], options: ClientOptions) => {
      // Overwrites the command line that `ps` shows, which may hold the key.
      process.title = "datacamp";
      if (request === undefined) return program.help({ error: true });
      const { getMethod } = options;
      if (getMethod && !PROGRAM_NAMES.includes(getMethod)) {
        throw new Refusal("bad_argument", "client_program_unknown");
      }
      const url = addressOf(request, pairs, options);
      await (getMethod ? through(getMethod) : builtIn)(url);
    });
}
