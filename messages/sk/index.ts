import account from "./account.json";
import admin from "./admin.json";
import api from "./api.json";
import catalogue from "./catalogue.json";
import chart from "./chart.json";
import community from "./community.json";
import dataset from "./dataset.json";
import dictionary from "./dictionary.json";
import downloads from "./downloads.json";
import accountsErrors from "./errors/accounts.json";
import apiErrors from "./errors/api.json";
import checkErrors from "./errors/check.json";
import communityErrors from "./errors/community.json";
import dictionaryErrors from "./errors/dictionary.json";
import downloadsErrors from "./errors/downloads.json";
import filesErrors from "./errors/files.json";
import generalErrors from "./errors/general.json";
import importErrors from "./errors/import.json";
import queryErrors from "./errors/query.json";
import recordsErrors from "./errors/records.json";
import siteErrors from "./errors/site.json";
import sourcesErrors from "./errors/sources.json";
import startupErrors from "./errors/startup.json";
import frame from "./frame.json";
import imports from "./import.json";
import profile from "./profile.json";
import records from "./records.json";
import references from "./references.json";
import search from "./search.json";
import sources from "./sources.json";

export const sk = {
  frame,
  catalogue,
  dataset,
  chart,
  profile,
  references,
  search,
  account,
  community,
  admin,
  dictionary,
  records,
  import: imports,
  sources,
  api,
  downloads,
  errors: {
    ...checkErrors,
    ...generalErrors,
    ...queryErrors,
    ...accountsErrors,
    ...communityErrors,
    ...dictionaryErrors,
    ...recordsErrors,
    ...filesErrors,
    ...importErrors,
    ...sourcesErrors,
    ...apiErrors,
    ...downloadsErrors,
    ...siteErrors,
    ...startupErrors,
  },
};
