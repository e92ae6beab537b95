import { expect, test } from "vitest";
import type { Description } from "../dataset";
import { type Actor, can, DATASET_RIGHTS, OPERATOR, requireRight, VISITOR } from "./actor";
import { admittedView, type DatasetView } from "./view";

const description = { dataset: {}, category: null, fields: [] } as unknown as Description;
const editor: Actor = { userId: 1, superUser: false, rights: ["edit_record", "edit_site"] };

test("a view carries its actor's dataset rights, and no others", () => {
  expect(admittedView(VISITOR, description).granted).toEqual([]);
  expect(admittedView(OPERATOR, description).granted).toEqual(DATASET_RIGHTS);
  const view = admittedView(editor, description);
  expect(view.granted).toEqual(["edit_record"]);
  expect([can(view, "edit_record"), can(view, "create_record")]).toEqual([true, false]);
  expect(() => requireRight(view, "create_record")).toThrow("right_required");
  const ofVisitor = admittedView(VISITOR, description);
  expect(() => requireRight(ofVisitor, "edit_record")).toThrow("sign_in_required");
});

/** Never called: the type check fails if one of these compiles. */
function _misuses(view: DatasetView): DatasetView {
  // @ts-expect-error A dataset right needs a dataset.
  can(editor, "edit_record");
  // @ts-expect-error A site right has none.
  requireRight(view, "edit_site");
  // @ts-expect-error A changed copy is not a view.
  return { ...view, granted: DATASET_RIGHTS };
}
