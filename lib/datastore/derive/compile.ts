// Turns the parse tree of a derived field's expression into safe SQL. The SQL is rebuilt from an
// allowlist of nodes, so the author's own text is never run.

import type { A_Const, CaseExpr, FuncCall, Node, TypeCast } from "libpg-query";
import { type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { SQL_TYPES } from "../sql/field-types";
import { castTo } from "./casts";
import { callFunction } from "./functions";
import { applyOperator } from "./operators";
import { badExpression, nameOf, parseExpression } from "./parse";
import { combine, commas, mentionsClock, operandOf, quote, type Term } from "./term";

export interface Compiled {
  /** The SQL, which reads field values from a text array called `inputs`. */
  term: Term;
  /** The fields whose values that array holds, in its order. */
  inputs: Field[];
  /** It divides two whole numbers, which surprises whoever is used to a spreadsheet. */
  dropsRemainder: boolean;
}

const notAllowed = () => badExpression("expression_not_allowed");
const builtIn = (name?: Node[]) => nameOf(name).replace(/^pg_catalog\./, "");
/** `IS_NOT_NULL` gives `IS NOT NULL`. */
const keywords = (name = "") => name.replace(/_EXPR$/, "").replaceAll("_", " ");

function constant({ sval, ival, fval, boolval, isnull }: A_Const): Term {
  if (isnull) return { sql: "null", growth: 1 };
  if (boolval) return combine(String(boolval.boolval ?? false), [], "boolean");
  if (sval) {
    const text = sval.sval ?? "";
    // Cast to text, or PostgreSQL would read `'today'` as a date when it is compared with one.
    const sql = mentionsClock(text) ? `(${quote(text)}::text)` : quote(text);
    return { sql, growth: 1, constant: text };
  }
  const digits = ival ? String(ival.ival ?? 0) : (fval?.fval ?? "");
  if (!/^-?[\d.]+(e[-+]?\d\d?)?$/i.test(digits)) throw notAllowed();
  return { ...combine(digits, [], ival ? "integer" : undefined), constant: Number(digits) };
}

/** The result type of CASE, COALESCE and the like, if all their branches have the same type. */
function sharedType(terms: Term[]): Term["type"] {
  const [first, ...others] = terms.filter((term) => term.sql !== "null");
  return others.every((term) => term.type === first?.type) ? first?.type : undefined;
}

class Compiler {
  readonly inputs: Field[] = [];
  dropsRemainder = false;

  constructor(private readonly fields: readonly Field[]) {}

  /** Accepts the kinds of node named here, and no other. */
  term(node: Node | undefined): Term {
    if (!node) throw notAllowed();
    if ("A_Const" in node) return constant(node.A_Const);
    if ("ColumnRef" in node) return this.field(nameOf(node.ColumnRef.fields));
    if ("FuncCall" in node) return this.call(node.FuncCall);
    if ("TypeCast" in node) return this.cast(node.TypeCast);
    if ("CaseExpr" in node) return this.choice(node.CaseExpr);
    if ("CoalesceExpr" in node) return this.pick("coalesce", node.CoalesceExpr.args);
    if ("MinMaxExpr" in node) {
      const { op, args } = node.MinMaxExpr;
      return this.pick(op === "IS_GREATEST" ? "greatest" : "least", args);
    }
    if ("A_Expr" in node) {
      const { lexpr, rexpr } = node.A_Expr;
      const left = lexpr && this.term(lexpr);
      const rights = rexpr && "List" in rexpr ? this.terms(rexpr.List.items) : [this.term(rexpr)];
      const term = applyOperator(node.A_Expr, left, rights);
      this.dropsRemainder ||=
        nameOf(node.A_Expr.name) === "/" && operandOf(term.type) === "whole_number";
      return term;
    }
    if ("BoolExpr" in node) {
      const terms = this.terms(node.BoolExpr.args);
      const word = keywords(node.BoolExpr.boolop);
      const joined = terms.map((term) => term.sql).join(` ${word} `);
      return combine(word === "NOT" ? `not ${joined}` : joined, terms, "boolean");
    }
    if ("NullTest" in node) return this.test(node.NullTest.arg, node.NullTest.nulltesttype);
    if ("BooleanTest" in node) {
      return this.test(node.BooleanTest.arg, node.BooleanTest.booltesttype);
    }
    if ("SubLink" in node) throw badExpression("expression_subquery");
    if ("SQLValueFunction" in node) {
      const op = node.SQLValueFunction.op ?? "";
      if (/DATE|TIME/.test(op)) throw badExpression("expression_not_repeatable");
      throw badExpression("expression_syntax", { near: op.replace("SVFOP_", "").toLowerCase() });
    }
    throw notAllowed();
  }

  private terms(nodes: Node[] = []): Term[] {
    return nodes.map((node) => this.term(node));
  }

  private field(name: string): Term {
    const field = this.fields.find(({ identifier }) => identifier === name);
    if (!field) throw badExpression("expression_unknown_field", { name });
    if (isDerived(field)) throw badExpression("expression_derived_field", { name });
    if (!this.inputs.includes(field)) this.inputs.push(field);
    // With ICU, `upper` knows accented letters whatever locale the database was made with.
    const typed = fieldType(field.type).isFreeText
      ? ' collate "und-x-icu"'
      : `::${SQL_TYPES[field.type].name}`;
    return combine(`inputs[${this.inputs.indexOf(field) + 1}]${typed}`, [], field.type);
  }

  private call({ funcname, args, funcformat: _format, location: _at, ...extras }: FuncCall): Term {
    const term = callFunction(builtIn(funcname), this.terms(args));
    if (Object.keys(extras).length > 0) throw notAllowed();
    return term;
  }

  private cast({ arg, typeName = {} }: TypeCast): Term {
    const sizes = this.terms(typeName.typmods).map((size) => Number(size.constant));
    if (typeName.arrayBounds || typeName.setof || !sizes.every(Number.isInteger))
      throw notAllowed();
    return castTo(this.term(arg), builtIn(typeName.names), sizes);
  }

  private choice({ arg, args = [], defresult }: CaseExpr): Term {
    const subject = arg ? this.term(arg).sql : "";
    const branches = args.map((branch) => {
      const { expr, result } = "CaseWhen" in branch ? branch.CaseWhen : {};
      return { condition: this.term(expr), result: this.term(result) };
    });
    const otherwise = defresult ? this.term(defresult) : constant({ isnull: true });
    const whens = branches.map(
      ({ condition, result }) => `when ${condition.sql} then ${result.sql}`,
    );
    const results = [...branches.map(({ result }) => result), otherwise];
    const sql = `case ${subject} ${whens.join(" ")} else ${otherwise.sql} end`;
    return combine(sql, results, sharedType(results));
  }

  private pick(name: string, args?: Node[]): Term {
    const terms = this.terms(args);
    return combine(`${name}(${commas(terms)})`, terms, sharedType(terms));
  }

  private test(arg: Node | undefined, kind?: string): Term {
    return combine(`${this.term(arg).sql} ${keywords(kind)}`, [], "boolean");
  }
}

/**
 * Checks an expression and rebuilds it as SQL. A name that is not in `fields` is refused as
 * unknown.
 */
export async function compile(expression: string, fields: readonly Field[]): Promise<Compiled> {
  const compiler = new Compiler(fields);
  const term = compiler.term(await parseExpression(expression));
  return { term, inputs: compiler.inputs, dropsRemainder: compiler.dropsRemainder };
}
