import { z } from "zod";
import { Refusal } from "./errors/refusal";

const subnet = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

/** Every environment variable of a portal. docs/settings.md describes each. */
const SETTINGS = {
  DATACAMP_DATA_DIR: { example: "/var/lib/datacamp", schema: z.string().optional() },
  DATACAMP_POSTGRES_BIN: { example: "/usr/lib/postgresql/18/bin", schema: z.string().optional() },
  DATABASE_URL: { example: "postgres://user:password@host/name", schema: z.string().optional() },
  DATABASE_READ_URL: {
    example: "postgres://user:password@replica/name",
    schema: z.url({ protocol: /^postgres(ql)?$/ }).optional(),
  },
  DATACAMP_SECRET: {
    example: "32 or more random characters",
    schema: z.string().min(32).optional(),
  },
  DATACAMP_BASE_URL: {
    example: "https://data.example.org",
    schema: z
      .url({ protocol: /^https?$/ })
      .transform((url) => url.replace(/\/+$/, ""))
      .default("http://localhost:3000"),
  },
  DATACAMP_TRUSTED_PROXIES: {
    example: "127.0.0.1, 10.0.0.0/8",
    schema: z
      .string()
      .transform((list) => list.split(/[\s,]+/).filter(Boolean))
      .pipe(z.array(subnet))
      .default([]),
  },
  DATACAMP_SOURCE_HOSTS: {
    example: "files.intranet.example, localhost:8080",
    schema: z
      .string()
      .transform((list) =>
        list
          .toLowerCase()
          .split(/[\s,]+/)
          .filter(Boolean),
      )
      .pipe(z.array(z.string().regex(/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/)))
      .default([]),
  },
  DATACAMP_STAGING_URL: {
    example: "postgres://etl:password@host/name",
    schema: z.url({ protocol: /^postgres(ql)?$/ }).optional(),
  },
  DATACAMP_RATE_LIMIT: { example: "1200", schema: z.coerce.number().int().min(0).default(1200) },
  DATACAMP_LOG_LEVEL: {
    example: "debug, info, warn, error or silent",
    schema: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  },
  DATACAMP_LOG_REQUESTS: {
    example: "failed or all",
    schema: z.enum(["failed", "all"]).default("failed"),
  },
  DATACAMP_STOP_SECONDS: {
    example: "30",
    schema: z.coerce.number().int().min(0).max(86_400).default(5),
  },
  SMTP_URL: {
    example: "smtps://user:password@mail.example.org",
    schema: z.url({ protocol: /^smtps?$/ }).optional(),
  },
  DATACAMP_MAIL_FROM: {
    example: "Open data <data@example.org>",
    schema: z.string().includes("@").optional(),
  },
} satisfies Record<string, { example: string; schema: z.ZodType }>;

type SettingName = keyof typeof SETTINGS;
type SettingValue<Name extends SettingName> = z.output<(typeof SETTINGS)[Name]["schema"]>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** The variable's checked value. An empty one counts as not set. */
export function setting<Name extends SettingName>(name: Name): SettingValue<Name> {
  const { schema, example } = SETTINGS[name];
  const parsed = schema.safeParse(process.env[name] || undefined);
  if (parsed.success) return parsed.data as SettingValue<Name>;
  throw new Refusal("bad_argument", "setting_invalid", { name, example });
}

/** Checks every setting at startup, so that a mistake shows then and not in some later request. */
export function checkSettings(): void {
  for (const name of SETTING_NAMES) setting(name);
}

/**
 * An absolute link to the site. It never uses a request's Host header, which an attacker could
 * forge to make a mailed link point at their own server.
 */
export function siteLink(path: string): string {
  return setting("DATACAMP_BASE_URL") + path;
}
