import { LIMITS } from "@/lib/base/limits";
import { type RecordQuery, selectionOf, toSearchParams } from "@/lib/query/record-query";
import { withQuery } from "@/lib/site/paths";

export interface Snippets {
  address: string;
  curl: string;
  python: string;
  r: string;
  javascript: string;
}

const KEY = "DATACAMP_API_KEY";

const inShell = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;
const lines = (...given: (string | false)[]) => given.filter((line) => line !== false).join("\n");

function python(pages: string, withApiKey: boolean): string {
  const request = 'f"{url}&cursor={cursor}"';
  return lines(
    "import json",
    withApiKey && "import os",
    "from decimal import Decimal",
    `from urllib.request import ${withApiKey ? "Request, " : ""}urlopen`,
    "",
    `url = ${JSON.stringify(pages)}`,
    withApiKey && `headers = {"Authorization": "Bearer " + os.environ["${KEY}"]}`,
    'records, cursor = [], ""',
    "while cursor is not None:",
    `    with urlopen(${withApiKey ? `Request(${request}, headers=headers)` : request}) as reply:`,
    "        page = json.load(reply, parse_float=Decimal)",
    '    records += page["data"]',
    '    cursor = page["next_cursor"]',
    "print(len(records))",
  );
}

function javascript(pages: string, withApiKey: boolean): string {
  return lines(
    `const url = ${JSON.stringify(pages)};`,
    withApiKey && `const headers = { Authorization: "Bearer " + process.env.${KEY} };`,
    "const records = [];",
    'for (let cursor = ""; cursor !== null; ) {',
    `  const reply = await fetch(url + "&cursor=" + cursor${withApiKey ? ", { headers }" : ""});`,
    "  const page = await reply.json();",
    "  if (!reply.ok) throw new Error(page.detail);",
    "  records.push(...page.data);",
    "  cursor = page.next_cursor;",
    "}",
    "console.log(records.length);",
  );
}

function r(file: string, withApiKey: boolean): string {
  return lines(
    `address <- ${JSON.stringify(file)}`,
    withApiKey && `headers <- c(Authorization = paste("Bearer", Sys.getenv("${KEY}")))`,
    `records <- jsonlite::stream_in(url(address${withApiKey ? ", headers = headers" : ""}))`,
    "nrow(records)",
  );
}

/**
 * Code snippets that fetch the query's records. `dataset` is the dataset's API URL. The query is
 * percent-encoded, so nothing in it can end a string literal in any of the languages.
 */
export function snippetsFor(dataset: string, query: RecordQuery, withApiKey: boolean): Snippets {
  const at = (path: string, limit?: number) =>
    withQuery(`${dataset}/${path}`, toSearchParams({ ...selectionOf(query), limit }));
  const pages = at("records", LIMITS.recordsInReply);
  const header = withApiKey ? ` -H "Authorization: Bearer $${KEY}"` : "";
  const address = at("records", query.limit);
  return {
    address,
    curl: `curl --compressed${header} ${inShell(address)}`,
    python: python(pages, withApiKey),
    r: r(at("export.ndjson"), withApiKey),
    javascript: javascript(pages, withApiKey),
  };
}

/** The classic API, which the command calls, always needs a key and takes no search. */
export function commandFor(site: string, datasetId: number): string {
  return `datacamp -b ${inShell(site)} -k "$${KEY}" dataset_records dataset_id=${datasetId}`;
}
