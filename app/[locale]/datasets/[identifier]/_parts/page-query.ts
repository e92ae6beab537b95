// Reads and normalizes the query in the URL of a dataset's page, which all of its tabs share.

import { isRefusal } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { type DatasetView, findField } from "@/lib/model/access/view";
import { spellingOf } from "@/lib/model/values/parse";
import { aggregationParameters } from "@/lib/query/aggregation";
import { checkCondition } from "@/lib/query/conditions";
import { isOperator } from "@/lib/query/operators";
import { ALL_RECORDS, parseRecordQuery, type RecordQuery } from "@/lib/query/record-query";

const CHART_PARAMETERS = [...Object.keys(aggregationParameters.shape), "as"];

/**
 * A parameter that wraps another one in URL encoding, to keep a form from rewriting its line
 * breaks.
 */
export const ENCODED = "encoded";

/** Parses the record query, and keeps the chart's parameters so that links can pass them on. */
export function parsePageQuery(given: URLSearchParams): RecordQuery {
  const chartSettings = [...given].filter(([name]) => CHART_PARAMETERS.includes(name));
  return { ...parseRecordQuery(given), chartSettings };
}

/**
 * Like `parsePageQuery`, but an invalid query gives all records. For pages that only pass the query
 * on to other tabs.
 */
export function pageQueryOrDefault(given: URLSearchParams): RecordQuery {
  try {
    return parsePageQuery(given);
  } catch (error) {
    if (isRefusal(error)) return ALL_RECORDS;
    throw error;
  }
}

function storedSpelling(view: DatasetView, name: string, value: string, locale: Locale): string {
  const [identifier = "", operator = ""] = name.split(".");
  const field = findField(view, identifier);
  if (!field || !isOperator(operator)) return value;
  try {
    return checkCondition(field, { field: identifier, operator, value }, spellingOf(locale)).value;
  } catch (error) {
    // An invalid value is left as it is, and the page shows the error.
    if (isRefusal(error)) return value;
    throw error;
  }
}

/**
 * The same parameters with each condition in its stored spelling. `amount.gt=1,250` depends on the
 * page's language, and would mean another amount after a switch of language.
 */
export function canonicalParams(
  view: DatasetView,
  given: URLSearchParams,
  locale: Locale,
): URLSearchParams {
  return new URLSearchParams(
    [...given]
      .flatMap(([name, value]): [string, string][] =>
        name === ENCODED ? [...new URLSearchParams(value)] : [[name, value]],
      )
      .map(([name, value]) => [name, storedSpelling(view, name, value, locale)]),
  );
}
