// A small model of an RDF graph, which can be written as JSON-LD or Turtle.

import { type BlankNode, DataFactory, type NamedNode, Store, Writer } from "n3";
import type { Texts } from "@/lib/base/i18n/texts";

const { blankNode, literal, namedNode } = DataFactory;

const PREFIXES: Record<string, string> = {
  dcat: "http://www.w3.org/ns/dcat#",
  dct: "http://purl.org/dc/terms/",
  foaf: "http://xmlns.com/foaf/0.1/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
};

export interface Literal {
  "@value": string;
  "@language"?: string;
  "@type"?: string;
}

type Term = Resource | Literal;

/** A JSON-LD node object whose classes and properties are written `prefix:name`. */
export interface Resource {
  "@id"?: string;
  "@type"?: string;
  [property: `${string}:${string}`]: Term | Term[] | undefined;
}

export function plain(text: string): Literal {
  return { "@value": text };
}

export function tagged(texts: Texts): Literal[] {
  return Object.entries(texts).map(([language, text]) => ({
    ...plain(text),
    "@language": language,
  }));
}

export function moment(date: Date): Literal {
  return { ...plain(date.toISOString()), "@type": "xsd:dateTime" };
}

export function toJsonLd(root: Resource): string {
  return `${JSON.stringify({ "@context": PREFIXES, ...root })}\n`;
}

function expand(name: string): NamedNode {
  const [prefix = "", local] = name.split(":");
  return namedNode(`${PREFIXES[prefix]}${local}`);
}

function addResource(store: Store, resource: Resource): NamedNode | BlankNode {
  const { "@id": id, "@type": type, ...properties } = resource;
  // Blank nodes are numbered by position, so that the same catalogue gives the same text and ETag.
  const subject = id ? namedNode(id) : blankNode(`b${store.size}`);
  if (type) store.addQuad(subject, expand("rdf:type"), expand(type));
  for (const [property, terms = []] of Object.entries(properties)) {
    for (const term of [terms].flat()) {
      const object =
        "@value" in term
          ? literal(term["@value"], term["@type"] ? expand(term["@type"]) : term["@language"])
          : addResource(store, term);
      store.addQuad(subject, expand(property), object);
    }
  }
  return subject;
}

export function toTurtle(root: Resource): string {
  const store = new Store();
  addResource(store, root);
  let turtle = "";
  const writer = new Writer({ prefixes: PREFIXES });
  writer.addQuads([...store]);
  // The writer has no stream, so it calls back synchronously.
  writer.end((_, text) => {
    turtle = text;
  });
  return turtle;
}
