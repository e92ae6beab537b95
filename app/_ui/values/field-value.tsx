import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Locale } from "@/lib/base/i18n/texts";
import { type Formatting, formatValue, valueLink } from "@/lib/model/values/format";
import type { Value } from "@/lib/model/values/types";
import { excerpt } from "@/lib/query/excerpt";
import { highlight, type TextSpan } from "@/lib/query/highlight";
import type { Term } from "@/lib/query/search-text";
import { emptyValue } from "./empty-value";

function EmptyValue(): ReactNode {
  return emptyValue(useTranslations("frame.ui")("empty"));
}

function segmentsOf(stored: string, shown: string, terms: readonly Term[]): TextSpan[] {
  if (terms.length === 0) return [{ text: shown, hit: false }];
  const segments = highlight(stored, terms);
  // Search matches the stored value, and its positions do not carry over to a formatted text. So a
  // formatted value is highlighted as a whole.
  return shown === stored ? segments : [{ text: shown, hit: segments.some(({ hit }) => hit) }];
}

function marked(segments: TextSpan[], length?: number): ReactNode {
  const parts = (length ? excerpt(segments, length) : segments).map(({ text, hit }, at) =>
    hit ? <mark key={at}>{text}</mark> : text,
  );
  return parts.length === 1 ? parts[0] : parts;
}

interface Highlighting {
  /** What a search looked for, to be highlighted. */
  terms?: readonly Term[];
  /** Shortens a longer text to this many characters around its first hit. */
  length?: number;
}

export function Highlighted({
  text,
  terms = [],
  length,
}: Highlighting & { text: string }): ReactNode {
  return marked(segmentsOf(text, text, terms), length);
}

interface ValueProps<Given> extends Highlighting {
  field: Formatting;
  value: Given;
  locale: Locale;
}

/** A stored value as a reader sees it: formatted, highlighted, linked, or visibly empty. */
export function FieldValue({ value, ...rest }: ValueProps<Value | undefined>): ReactNode {
  return value === null || value === undefined ? <EmptyValue /> : renderValue({ value, ...rest });
}

/**
 * Like `FieldValue`, but a plain function, which is cheaper for a table's many cells. It usually
 * returns a string.
 */
export function renderValue({
  field,
  value,
  locale,
  terms = [],
  length,
}: ValueProps<string>): ReactNode {
  const text = marked(segmentsOf(value, formatValue(value, field, locale), terms), length);
  const href = valueLink(value, field.format);
  if (!href) return text;
  return (
    <a href={href} rel="nofollow noreferrer" className="link">
      {text}
    </a>
  );
}
