// Manages the roles by which an ETL tool fills the embedded database's `staging` schema.

import { createHmac, randomBytes } from "node:crypto";
import postgres from "postgres";
import type { EmbeddedServer } from "./open";

/** An ETL tool signs in as this role. It may fill the `staging` schema and read nothing else. */
const WRITER = "datacamp_etl";
/** The portal reads the staging tables as this role, which has the same rights as the writer. */
const READER = "datacamp_staging";

function asRole(url: string, username: string, password: string): string {
  return Object.assign(new URL(url), { username, password }).href;
}

function readerPassword(url: string): string {
  return createHmac("sha256", new URL(url).password).update(READER).digest("hex");
}

/** Works once `grantStaging` has run, with no restart. */
export function stagingReaderUrl({ url }: EmbeddedServer): string {
  return asRole(url, READER, readerPassword(url));
}

/** Ends the writer's sessions too, which would outlive its password. */
async function setWriter(server: EmbeddedServer, attributes: string): Promise<void> {
  const { pathname, username: portal } = new URL(server.url);
  const admin = postgres(new URL(pathname, server.adminUrl).href, { max: 1, onnotice: () => {} });
  await admin
    .unsafe(`
      do $$ begin
        if to_regrole('${WRITER}') is null then
          create role ${WRITER};
          create role ${READER} login in role ${WRITER};
        end if;
      end $$;
      alter role ${READER} password '${readerPassword(server.url)}';
      alter role ${WRITER} ${attributes};
      create schema if not exists staging authorization ${portal};
      grant usage, create on schema staging to ${WRITER};
      alter role ${WRITER} set search_path = staging;
      select pg_terminate_backend(pid) from pg_stat_activity where usename = '${WRITER}'`)
    .finally(() => admin.end());
}

/** Makes the schema and its role, and returns the role's address. An earlier one stops working. */
export async function grantStaging(server: EmbeddedServer): Promise<string> {
  const password = randomBytes(24).toString("hex");
  await setWriter(server, `login password '${password}'`);
  return asRole(server.url, WRITER, password).replace(/^postgres:/, "postgresql:");
}

/** The tables stay, and can still be loaded. */
export function revokeStaging(server: EmbeddedServer): Promise<void> {
  return setWriter(server, "nologin password null");
}
