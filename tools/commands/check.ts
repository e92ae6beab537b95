import { Command } from "commander";
import { describeProblem } from "@/lib/base/errors/describe";
import { checkPortal, type Damage } from "@/lib/check/check";
import { OPERATOR } from "@/lib/model/access/actor";
import { requireExistingPortal, withPortal } from "../portal";
import { showStep } from "../progress-bar";

interface CheckFlags {
  repair?: boolean;
  dataset?: string;
  json?: boolean;
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function summary(datasets: number, findings: Damage[]): string {
  const checked = `Checked ${counted(datasets, "dataset")}`;
  if (findings.length === 0) return `${checked}: all is well.`;
  const has = (state: Damage["state"]) => findings.some((finding) => finding.state === state);
  const repaired = findings.filter(({ state }) => state === "repaired").length;
  return [
    `${checked}: ${counted(findings.length, "finding")}, ${repaired} repaired.`,
    has("derived") && "Run “datacamp check --repair” to rebuild what is derived.",
    has("stored") &&
      "Damage to stored data cannot be repaired: undo it in SQL, or restore a backup.",
  ]
    .filter(Boolean)
    .join("\n");
}

function line(finding: Damage): string {
  const note = { repaired: " Repaired.", stored: " Cannot be repaired.", derived: "", blocked: "" };
  const place = finding.dataset ? `${finding.dataset}: ` : "";
  return place + describeProblem(finding) + note[finding.state];
}

async function check({ json, ...options }: CheckFlags): Promise<void> {
  requireExistingPortal();
  const onDataset = (identifier: string) => showStep(`Checking ${identifier}…`);
  const { datasets, findings } = await withPortal(() =>
    checkPortal(OPERATOR, { ...options, onDataset }),
  ).finally(showStep);
  if (json) {
    const described = findings.map((finding) => ({
      params: {},
      ...finding,
      message: describeProblem(finding),
    }));
    console.log(JSON.stringify({ datasets, findings: described }));
  } else {
    console.log([...findings.map(line), summary(datasets, findings)].join("\n"));
  }
  if (findings.some(({ state }) => state !== "repaired")) process.exitCode = 1;
}

export function checkCommand(): Command {
  return new Command("check")
    .description("verify tables, counts, search words, derived values and indexes")
    .option("--repair", "rebuild what is derived, in the datasets where it is wrong")
    .option("--dataset <identifier>", "check only this dataset")
    .option("--json", "print the findings as JSON")
    .action(check);
}
