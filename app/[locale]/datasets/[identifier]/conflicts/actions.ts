"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { settleConflicts, settlementSchema } from "@/lib/import/keyed/conflicts/settle";

const schema = settlementSchema.extend({ dataset: z.int32() });

export const settleConflictsAction: ActionOf<typeof schema> = action.command(
  schema,
  async ({ dataset, ids, choice }, { actor, t }) => {
    await settleConflicts(actor, dataset, { ids, choice });
    return { notice: t(`import.conflicts.settled.${choice}`, { count: ids.length }) };
  },
);
