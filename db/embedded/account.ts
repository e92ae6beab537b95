import { spawnSync } from "node:child_process";
import { StartupError } from "../startup-error";

export interface Account {
  uid: number;
  gid: number;
}

function lookUp(name: string): Account | undefined {
  const [uid, gid] = ["-u", "-g"].map((flag) =>
    Number.parseInt(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout, 10),
  );
  return uid && gid ? { uid, gid } : undefined;
}

/**
 * The system user to run PostgreSQL as, since it refuses to run as root. Undefined if we are not
 * root.
 */
export function serverAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const account = lookUp("postgres") ?? lookUp("nobody");
  if (!account) throw new StartupError("embedded_no_user");
  return account;
}
