import { fieldType } from "@/lib/model/field-types";
import type { FieldType } from "@/lib/model/values/types";

/** An XML element as Ruby on Rails' `to_xml` writes it, as an array of lines. */
export type Element = string[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };
/** The characters that XML 1.0 forbids, even as character references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeText(text: string): string {
  return text.replace(FORBIDDEN, "\ufffd").replace(/[&<>\r]/g, (mark) => ENTITIES[mark] ?? mark);
}

/** Underscores inside a name become dashes. Those at its ends stay. */
function tagOf(name: string): string {
  return name.replace(/[^_].*[^_]/, (inside) => inside.replaceAll("_", "-"));
}

export function leaf(
  name: string,
  value: string | number | boolean | null | undefined,
  type: FieldType = "string",
): Element {
  const tag = tagOf(name);
  const railsType = fieldType(type).railsXml.type;
  const start = railsType ? `${tag} type="${railsType}"` : tag;
  const text = String(value ?? "");
  return [text === "" ? `<${start} nil="true"/>` : `<${start}>${escapeText(text)}</${tag}>`];
}

export function parent(name: string, children: Element[], attributes = ""): Element {
  const tag = tagOf(name);
  if (children.length === 0) return [`<${tag}${attributes}/>`];
  return [`<${tag}${attributes}>`, ...children.flat().map((line) => `  ${line}`), `</${tag}>`];
}

export function array(name: string, items: Element[]): Element {
  return parent(name, items, ' type="array"');
}

export const XML_TYPE = "application/xml; charset=utf-8";

export function xmlDocument(root: Element): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join("\n")}\n`;
}
