import { offerHandler } from "@/lib/http/api-handler";
import { router } from "../_core/router";
import { OPERATIONS } from "../operations";

const answer = router(OPERATIONS);
offerHandler(answer);

export {
  answer as DELETE,
  answer as GET,
  answer as OPTIONS,
  answer as PATCH,
  answer as POST,
  answer as PUT,
};
