import { Command } from "commander";
import { grantStaging, revokeStaging } from "@/db/embedded/staging";
import { Refusal } from "@/lib/base/errors/refusal";
import { listStaging } from "@/lib/import/staging/catalogue";
import { importStaging } from "@/lib/import/staging/load";
import { OPERATOR } from "@/lib/model/access/actor";
import { withPortal } from "../portal";
import { type LoadFlags, loadAndReport, withLoadFlags } from "./load";

async function access({ revoke }: { revoke?: boolean }): Promise<void> {
  await withPortal(async (_, { embedded }) => {
    if (!embedded) throw new Refusal("conflict", "staging_not_embedded");
    if (revoke) {
      await revokeStaging(embedded);
      console.log("ETL tools can no longer sign in. Their tables stay.");
      return;
    }
    console.log(await grantStaging(embedded));
    console.error("This address works while the portal runs. Any earlier one has stopped working.");
  });
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const tables = await withPortal(() => listStaging(OPERATOR));
  if (json) return console.log(JSON.stringify(tables));
  if (tables.length === 0) console.error("The staging schema has no tables or views.");
  for (const { name, kind, columns } of tables) {
    console.log([name, kind, columns.map((column) => column.name).join(", ")].join("\t"));
  }
}

export function stagingCommand(): Command {
  const staging = new Command("staging").description("load what an ETL tool left in the database");
  staging
    .command("access")
    .description("print a new address by which a tool reaches the embedded database's schema")
    .option("--revoke", "end that access instead")
    .action(access);
  staging
    .command("list")
    .description("list the tables and views of the staging schema")
    .option("--json", "print them as JSON")
    .action(list);
  withLoadFlags(staging.command("load"))
    .description("import a table or view, creating the dataset if it does not exist")
    .argument("<table>", "its name in the staging schema")
    .action((name: string, flags: LoadFlags) =>
      loadAndReport(flags, (options) => importStaging(OPERATOR, name, options)),
    );
  return staging;
}
