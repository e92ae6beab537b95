import { makeUser } from "../../users";
import { action, EVERYONE, once, PASSWORD, type Row } from "../table";

const member = once(() => makeUser({ password: PASSWORD }));
const own = { ownAccounts: true };

export const rows: Row[] = [
  action("signInAction", EVERYONE, async () => ({ ...(await member()), password: PASSWORD }), own),
  action("signOutAction", EVERYONE, {}, own),
];
