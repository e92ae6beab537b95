"use server";

import { z } from "zod";
import { action } from "@/app/_actions/action";
import { destroySamples } from "@/lib/dictionary/datasets/destroy-dataset";

export const removeSamplesAction = action.command(z.object({}), async (_, { actor, t }) => ({
  notice: t("admin.dashboard.samples.removed", { count: await destroySamples(actor) }),
}));
