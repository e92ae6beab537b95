"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { abandonBatch } from "@/lib/import/loaders/abandon";
import { awaitClosing } from "@/lib/import/loaders/closing";
import { importPath } from "../../_parts/paths";

const idSchema = z.object({ id: z.int32() });

export const abandonImportAction: ActionOf<typeof idSchema> = action(
  idSchema,
  async ({ id }, { actor, t }) => {
    await abandonBatch(actor, id);
    const { status } = await awaitClosing(actor, id);
    if (status === "failed") return { notice: t("sources.open.abandoned") };
    return { redirectTo: importPath(id) };
  },
);
