"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { idSchema } from "@/lib/base/ids";
import { abandonBatch } from "@/lib/import/loaders/abandon";
import { awaitClosing } from "@/lib/import/loaders/closing";
import { importPath } from "../../_parts/paths";

export const abandonImportAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor, t }) => {
    await abandonBatch(actor, id);
    const { status } = await awaitClosing(actor, id);
    if (status === "failed") return { notice: t("sources.open.abandoned") };
    return { redirectTo: importPath(id) };
  },
);
