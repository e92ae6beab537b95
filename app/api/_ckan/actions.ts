import { siteLink } from "@/lib/base/environment";
import { localize } from "@/lib/base/i18n/texts";
import { type Action, action } from "./action";
import { datastoreSearch } from "./datastore-search";
import { groupList, groupShow, organizationList, organizationShow } from "./groups";
import { packageSearch } from "./package-search";
import { packageList, packageShow, resourceShow } from "./packages";

/** The CKAN release whose behaviour we follow. Clients adapt their requests to it. */
const CKAN_VERSION = "2.11.0";

const statusShow = action({}, async (_, { portal, locale }) => ({
  site_title: localize(portal.name, locale),
  site_description: localize(portal.introduction, locale),
  site_url: siteLink(""),
  ckan_version: CKAN_VERSION,
  error_emails_to: null,
  locale_default: locale,
  extensions: ["datastore"],
}));

export const ACTIONS: ReadonlyMap<string, Action> = new Map([
  ["status_show", statusShow],
  ["package_list", packageList],
  ["package_show", packageShow],
  ["package_search", packageSearch],
  ["resource_show", resourceShow],
  ["group_list", groupList],
  ["group_show", groupShow],
  ["organization_list", organizationList],
  ["organization_show", organizationShow],
  ["datastore_search", datastoreSearch],
]);
