import { statSync } from "node:fs";
import { Command } from "commander";
import { backUp } from "@/lib/backup/backup";
import { checkArchive, restore } from "@/lib/backup/restore";
import { OPERATOR } from "@/lib/model/access/actor";
import { formatValue } from "@/lib/model/values/format";
import { requireExistingPortal, withPortal } from "../portal";
import { showStep } from "../progress-bar";

async function backUpTo(file: string): Promise<void> {
  requireExistingPortal();
  const onTable = (name: string) => showStep(`Saving ${name}…`);
  await withPortal(() => backUp(OPERATOR, file, { onTable }), { unmigrated: true }).finally(
    showStep,
  );
  const bytes = { type: "integer", format: "bytes", formatArgument: "" } as const;
  console.log(`Backed up to ${file} (${formatValue(String(statSync(file).size), bytes, "en")}).`);
}

async function restoreFrom(file: string, { check }: { check?: boolean }): Promise<void> {
  showStep(`Checking ${file}…`);
  const { createdAt, version } = await checkArchive(file).finally(showStep);
  const backup = `the backup that Datacamp ${version} made at ${createdAt}`;
  if (check) return console.log(`${file} is intact: it is ${backup}.`);
  const options = {
    onTable: (name: string) => showStep(`Restoring ${name}…`),
    onForeignTable: (name: string) => console.error(`Left out ${name}, which is not Datacamp’s.`),
  };
  await withPortal(() => restore(OPERATOR, file, options), { unmigrated: true }).finally(showStep);
  console.log(`Restored ${backup}.`);
}

export function backupCommand(): Command {
  return new Command("backup")
    .description("write the whole portal to one archive, even while it is running")
    .argument("<file>", "where to write it; an old file is replaced only by a complete one")
    .action(backUpTo);
}

export function restoreCommand(): Command {
  return new Command("restore")
    .description("fill an empty portal from an archive")
    .argument("<file>", "an archive that “datacamp backup” wrote")
    .option("--check", "only check that the archive is intact; needs no database")
    .action(restoreFrom);
}
