import { useTranslations } from "next-intl";
import { Fragment, type ReactNode } from "react";
import { referenceOf } from "@/app/api/v1/_openapi/schemas";
import type { Schema } from "@/app/api/v1/_openapi/types";

function subschema(given: unknown): Schema | undefined {
  const isSchema = given && typeof given === "object" && Object.keys(given).length > 0;
  return isSchema ? (given as Schema) : undefined;
}

/** A schema in the notation of TypeScript, with links to the named ones. */
export function TypeOf({ schema, depth = 0 }: { schema: Schema; depth?: number }): ReactNode {
  const name = referenceOf(schema);
  if (name) {
    return (
      <a href={`#schema-${name}`} className="link">
        {name}
      </a>
    );
  }
  const { anyOf = schema.oneOf, type = "any", format, minimum, maximum } = schema;
  if (anyOf) {
    return anyOf.map((choice, at) => (
      <Fragment key={String(at)}>
        {at > 0 && " | "}
        <TypeOf schema={choice} depth={depth} />
      </Fragment>
    ));
  }
  const items = subschema(schema.items);
  if (items) {
    return (
      <>
        [<TypeOf schema={items} depth={depth} />]
      </>
    );
  }
  if (type === "object") return <ObjectType schema={schema} depth={depth} />;
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  const isBounded = minimum !== undefined && maximum !== undefined && maximum < 2 ** 31 - 1;
  return (format ?? [type].flat().join(" | ")) + (isBounded ? ` ${minimum}–${maximum}` : "");
}

function ObjectType({ schema, depth }: { schema: Schema; depth: number }): ReactNode {
  const t = useTranslations("api.reference");
  const named = Object.entries(schema.properties ?? {}).map(([name, property]) => ({
    name: schema.required?.includes(name) ? name : `${name}?`,
    property: subschema(property) ?? {},
  }));
  const others = subschema(schema.additionalProperties);
  const keys = subschema(schema.propertyNames)?.enum?.join(" | ") ?? t("anyName");
  const lines = others ? [...named, { name: `‹${keys}›`, property: others }] : named;
  const isShort = named.length === 0;
  const lineStart = (level: number) => (isShort ? " " : `\n${"  ".repeat(level)}`);
  return (
    <>
      {"{"}
      {lines.map(({ name, property }) => (
        <Fragment key={name}>
          {lineStart(depth + 1)}
          <span className="text-ink">{name}</span>: <TypeOf schema={property} depth={depth + 1} />
        </Fragment>
      ))}
      {lineStart(depth)}
      {"}"}
    </>
  );
}

export function SchemaBlock({ schema }: { schema: Schema }): ReactNode {
  return (
    <pre
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      className="overflow-x-auto rounded-md bg-sunken px-3 py-2 text-[0.8125rem]/6 text-muted"
    >
      <TypeOf schema={schema} />
    </pre>
  );
}
