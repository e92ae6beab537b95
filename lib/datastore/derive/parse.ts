// Parses a derived field's expression with PostgreSQL's own parser, and finds or renames the fields
// that it reads.

import type { ColumnRef, Node } from "libpg-query";
import { type ErrorCode, type Problem, Refusal } from "@/lib/base/errors/refusal";

const PREFIX = "select ";
/** What the parser fills in even for a bare `select 1`. */
const BARE_SELECT = { limitOption: "LIMIT_OPTION_DEFAULT", op: "SETOP_NONE" };

/** Loaded on first use: a portal without derived fields never pays for the parser. */
const parser = () => import("libpg-query");

export function badExpression(code: ErrorCode, params: Problem["params"] = {}): Refusal {
  return new Refusal("invalid", code, params, { expression: { code, params } });
}

function syntaxError(error: unknown): Refusal {
  const near = /at or near "(.{1,30})/s.exec(error instanceof Error ? error.message : "")?.[1];
  return near
    ? badExpression("expression_syntax", { near: near.replace(/"$/, "") })
    : badExpression("expression_unfinished");
}

/** The parse tree of the text. Anything but a single expression is refused. */
export async function parseExpression(text: string): Promise<Node> {
  // Refuse Unicode-escaped names (`U&"…"`). They would evade the check that keeps the names of
  // hidden fields from visitors.
  if (/\bu&"/i.test(text)) throw badExpression("expression_not_allowed");
  const { parse } = await parser();
  const { stmts = [] } = await parse(PREFIX + text).catch((error: unknown) => {
    throw syntaxError(error);
  });
  const statement = stmts.length === 1 && !stmts[0]?.stmt_len ? stmts[0]?.stmt : undefined;
  const select = statement && "SelectStmt" in statement ? statement.SelectStmt : {};
  const { targetList: [target, surplus] = [], ...clauses } = select;
  const isBare = JSON.stringify(clauses) === JSON.stringify(BARE_SELECT);
  const result = isBare && !surplus && target && "ResTarget" in target ? target.ResTarget : {};
  if (!result.val || result.name) throw badExpression("expression_not_single");
  return result.val;
}

export function nameOf(parts: Node[] = []): string {
  return parts.map((part) => ("String" in part ? part.String.sval : "*")).join(".");
}

function references(tree: unknown): ColumnRef[] {
  if (typeof tree !== "object" || tree === null) return [];
  if ("ColumnRef" in tree) return [tree.ColumnRef as ColumnRef];
  return Object.values(tree).flatMap(references);
}

/** The identifiers of the fields that an expression reads. */
export async function namesRead(text: string): Promise<string[]> {
  return references(await parseExpression(text)).map(({ fields }) => nameOf(fields));
}

/** How an expression names a field: in quotes, if the identifier is one of SQL's own words. */
export async function spellName(identifier: string): Promise<string> {
  const { tokens } = await (await parser()).scan(identifier);
  const unreserved = 1;
  return (tokens[0]?.keywordKind ?? 0) > unreserved ? `"${identifier}"` : identifier;
}

/** The expression as its author wrote it, with one field under another name. */
export async function renameInExpression(text: string, from: string, to: string): Promise<string> {
  const starts = references(await parseExpression(text))
    .filter(({ fields }) => nameOf(fields) === from)
    .map(({ location = 0 }) => location - PREFIX.length);
  const { tokens } = await (await parser()).scan(text);
  const name = await spellName(to);
  // The parser counts bytes.
  const bytes = Buffer.from(text);
  let renamed = "";
  let copied = 0;
  for (const { start, end } of tokens.filter((token) => starts.includes(token.start))) {
    const before = bytes.toString("utf8", copied, start);
    const after = bytes.toString("utf8", end, end + 1);
    renamed += `${before}${/\w$/.test(before) ? " " : ""}${name}${/\w/.test(after) ? " " : ""}`;
    copied = end;
  }
  return renamed + bytes.toString("utf8", copied);
}
