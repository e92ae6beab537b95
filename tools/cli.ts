import { Command } from "commander";
import { version } from "@/package.json";
import { backupCommand, restoreCommand } from "./commands/backup";
import { checkCommand } from "./commands/check";
import { addClient } from "./commands/client";
import { inspectCommand } from "./commands/inspect";
import { loadCommand } from "./commands/load";
import { serveCommand } from "./commands/serve";
import { stagingCommand } from "./commands/staging";
import { userCommand } from "./commands/user";
import { workerCommand } from "./commands/worker";
import { describeFailure } from "./failure";

const COMMANDS = [
  serveCommand(),
  workerCommand(),
  loadCommand(),
  inspectCommand(),
  stagingCommand(),
  userCommand(),
  backupCommand(),
  restoreCommand(),
  checkCommand(),
];

const program = new Command("datacamp")
  .description("Publish, search and curate open data, record by record.")
  .version(version);
for (const command of COMMANDS) program.addCommand(command);
addClient(program);

// Stop quietly when the pipe is closed, as in `datacamp inspect FILE --rows | head`.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  if (!process.emit("SIGTERM", "SIGTERM")) process.exit();
});
// A closed terminal must not keep us from stopping the database.
process.stderr.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  // Not the console, which a loaded site has turned into its log.
  process.stderr.write(`datacamp: ${describeFailure(error)}\n`);
  process.exitCode = 1;
}
