import { OPERATOR } from "@/lib/model/access/actor";
import { savePage } from "@/lib/site/pages";
import { action, EVERYONE, only, page, type Row, SUPER_USER } from "../table";

const STAFF = only("data_editor", "datastore_manager", "user_manager");
const texts = { title: "About", body: "Who we are." };
const newPage = () => savePage(OPERATOR, texts);
const ofPage = (input: object) => async () => ({ id: (await newPage()).id, ...input });

// No role that a portal starts with has `edit_site`.
export const rows: Row[] = [
  page("/admin", STAFF),
  page("/admin/audit", STAFF),
  page("/admin/settings", SUPER_USER),
  page("/admin/pages", SUPER_USER),
  page("/admin/pages/new", SUPER_USER),
  page("/admin/pages/[id]", SUPER_USER, async () => `/admin/pages/${(await newPage()).id}`),
  page("/pages/[slug]", EVERYONE, async () => `/pages/${(await newPage()).slug}`),

  action("removeSamplesAction", only("datastore_manager")),
  action("saveSettingsAction", SUPER_USER, { publisher: "The town hall" }),
  action("savePageAction", SUPER_USER, texts),
  action("savePageAction", SUPER_USER, ofPage(texts), { when: "that exists" }),
  action("previewPageAction", SUPER_USER, texts),
  action("movePageAction", SUPER_USER, async () =>
    ofPage({ side: "before", neighbour: (await newPage()).id })(),
  ),
  action("removePageAction", SUPER_USER, ofPage({})),
];
