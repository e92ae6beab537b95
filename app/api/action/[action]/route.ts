export {
  answerAction as GET,
  answerAction as OPTIONS,
  answerAction as POST,
} from "@/app/api/_ckan/answer";
