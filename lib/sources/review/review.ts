// Puts all checks of a staged edition together.

import type { Edition, PastChange } from "@/db/schema/sources";
import type { MergeOptions } from "@/lib/import/keyed/merge";
import type { StagedFile } from "@/lib/import/keyed/stage-file";
import { type ImportPlan, nameOf } from "@/lib/import/mapping/plan";
import type { Field } from "@/lib/model/dataset";
import type { Review } from "../held";
import type { Source } from "../state";
import { changeConcerns, measuresOf } from "./changes";
import { compareEdition } from "./compare";
import { completenessConcerns } from "./completeness";
import { type Concern, isAccepted, rejectionConcerns, warningConcerns } from "./concerns";
import { acceptedInWizard, importedBefore, type Past, pastWithoutUndone } from "./past";

export interface Reviewed {
  /** It has no reasons if the edition is ordinary. */
  review: Review;
  /** The concerns that nobody has accepted on this source yet. */
  open: Concern[];
  /**
   * An editor imported this very file through the wizard, and so has already accepted the `open`
   * concerns.
   */
  seenInWizard: boolean;
  measures: PastChange["counts"];
  past: Past;
}

interface Subject {
  source: Source;
  edition: Edition;
  plan: ImportPlan;
  /** The concerns that were raised before the file was read, such as about its encoding. */
  concerns: Concern[];
}

export async function reviewEdition(
  file: StagedFile,
  { source, edition, plan, concerns: earlier }: Subject,
  options: Omit<MergeOptions, "key">,
): Promise<Reviewed> {
  const { tx, locked, pass } = file;
  const { actor, dataset, fields, statuses } = locked.view;
  const compared = await compareEdition(file, options);
  const past = await pastWithoutUndone(tx, source);
  const { rejected, badValues } = pass.converter;
  function columnOf({ identifier }: Field): string {
    const index = plan.columns.find(({ field }) => field === identifier)?.index;
    const column = pass.whole.columns.find((each) => each.index === index);
    return column ? nameOf(column) : identifier;
  }

  const editions = { edition, previous: source.edition };
  const concerns = [
    ...earlier,
    ...(await completenessConcerns(pass, compared, editions, options.signal)),
    ...changeConcerns(compared, past.pastChanges, columnOf),
    ...rejectionConcerns(rejected, badValues),
    ...warningConcerns([...pass.warnings, ...compared.warnings]),
  ];
  const open = concerns.filter((concern) => !isAccepted(concern, past.accepted));
  const fromWizard = await acceptedInWizard(tx, dataset.id);

  const { created, updated, unchanged, missing, suspended, conflicts, samples } = compared;
  // A file that is in the dataset already, and would change nothing, leaves nothing to decide.
  const isIdle = created + updated + suspended === 0;
  const known = isIdle ? await importedBefore(tx, dataset.id, edition.hash) : undefined;
  const reasons = known ? [] : open.filter((concern) => !isAccepted(concern, fromWizard));
  const review: Review = {
    reasons: reasons.map(({ problem }) => problem),
    comparison: {
      ...{ created, updated, unchanged, missing, suspended, conflicts, rejected },
      ...{ samples, badValues, publish: source.publish },
    },
    fingerprint: compared.fingerprint,
    recompared: false,
    madeBy: { userId: actor.userId, fieldIds: fields.map(({ id }) => id), statuses },
  };
  return { review, open, seenInWizard: known === "wizard", measures: measuresOf(compared), past };
}
