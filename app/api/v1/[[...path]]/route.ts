import { router } from "../_core/router";
import { OPERATIONS } from "../operations";

// tools/server/api-mount.ts answers the two busiest reads before they get here.
const answer = router(OPERATIONS);

export {
  answer as DELETE,
  answer as GET,
  answer as OPTIONS,
  answer as PATCH,
  answer as POST,
  answer as PUT,
};
