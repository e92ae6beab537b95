import { text } from "node:stream/consumers";
import { Command, InvalidArgumentError } from "commander";
import { knownRights } from "@/lib/accounts/actors";
import { createUser } from "@/lib/accounts/create-user";
import { setPassword } from "@/lib/accounts/passwords/set-password";
import { passwordSchema } from "@/lib/accounts/schemas";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { newSecret } from "@/lib/accounts/sign-in/secrets";
import { validate } from "@/lib/base/errors/validate";
import { OPERATOR, RIGHTS, type Right } from "@/lib/model/access/actor";
import { withPortal } from "../portal";

const GENERATED_LENGTH = 24;

interface PasswordOptions {
  passwordStdin?: boolean;
}

interface CreateOptions extends PasswordOptions {
  email: string;
  name?: string;
  role?: string[];
  right?: Right[];
  super?: boolean;
  json?: boolean;
}

function addRole(role: string, earlier: string[] = []): string[] {
  return [...earlier, role];
}

function addRight(name: string, earlier: Right[] = []): Right[] {
  const [right] = knownRights([name]);
  if (!right) throw new InvalidArgumentError(`The rights are: ${RIGHTS.join(", ")}.`);
  return [...earlier, right];
}

async function choosePassword({ passwordStdin }: PasswordOptions): Promise<string> {
  if (!passwordStdin) return newSecret().slice(0, GENERATED_LENGTH);
  const password = (await text(process.stdin)).replace(/\r?\n$/, "");
  return validate(passwordSchema, { password }).password;
}

async function create(login: string, options: CreateOptions): Promise<void> {
  const { email, name, role: roles, right: rights, super: superUser } = options;
  const password = await choosePassword(options);
  await withPortal(async () => {
    const input = { login, email, name, password, roles, rights, superUser };
    const user = await createUser(OPERATOR, input);
    if (options.json) {
      // A script's log is no place for a password that it did not ask for.
      console.log(JSON.stringify({ ...user, api_key: await issueKey(OPERATOR, user.id) }));
    } else {
      console.log(`Created the user ${user.login}.`);
      if (!options.passwordStdin) console.log(`Password: ${password}`);
    }
  });
}

async function resetPassword(login: string, options: PasswordOptions): Promise<void> {
  const password = await choosePassword(options);
  await withPortal(() => setPassword(OPERATOR, login, password));
  console.log(`Changed the password of ${login}, and ended their sign-ins and API key.`);
  if (!options.passwordStdin) console.log(`Password: ${password}`);
}

export function userCommand(): Command {
  const fromStdin = "read the password from standard input instead of generating one";
  const user = new Command("user").description("create users and reset their passwords");
  user
    .command("create")
    .description("create a user")
    .argument("<login>", "the name to sign in with")
    .requiredOption("--email <address>", "the user's e-mail address")
    .option("--name <name>", "the name shown on the site")
    .option("--role <role>", "give a role, such as data_editor; can be repeated", addRole)
    .option("--right <right>", "give a single right, such as edit_site; can be repeated", addRight)
    .option("--super", "make a super-user")
    .option("--password-stdin", fromStdin)
    .option("--json", "also make an API key, and print {id, login, api_key}")
    .action(create);
  user
    .command("password")
    .description("set a new password, which ends the user's sign-ins and API key")
    .argument("<login>", "the user's login or e-mail address")
    .option("--password-stdin", fromStdin)
    .action(resetPassword);
  return user;
}
