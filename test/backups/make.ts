// Writes this release's fixture: an archive, and what the portal in it showed.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";
import { backUp } from "@/lib/backup/backup";
import { OPERATOR } from "@/lib/model/access/actor";
import { version } from "@/package.json";
import { withPortal } from "@/tools/portal";
import { forgetPortalSettings } from "../clean-environment";
import { temporaryFolder } from "../portal";
import { fillPortal, usePortal } from "./content";

const archive = join(packageRoot(), "test", "backups", `${version}.backup`);
if (existsSync(archive)) throw new Error(`${archive} exists, and a fixture is never rewritten.`);

const folder = temporaryFolder();
forgetPortalSettings();
process.env.DATACAMP_DATA_DIR = folder.path;
await withPortal(async () => {
  await fillPortal();
  await backUp(OPERATOR, archive);
  writeFileSync(`${archive}.json`, `${JSON.stringify(await usePortal(), null, 2)}\n`);
}).finally(folder.remove);
console.log(archive);
