// Describes our data as CKAN's objects: a dataset is a package, a download is a resource, a
// category is a group, and the publisher is an organization.

import { siteLink } from "@/lib/base/environment";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import type { Category, Dataset } from "@/lib/model/dataset";
import { splitWords } from "@/lib/model/text/words";
import type { Portal } from "../facts";
import { datasetUrl, distributionsOf, keywordsOf, licenceOf } from "../facts";
import { datasetUuid, uuid } from "./ids";

export interface Catalogue {
  portal: Portal;
  /**
   * The language to answer in, because CKAN has a single text where we have one for each language.
   */
  locale: Locale;
}

/** CKAN's objects have many more properties than our own code reads. */
export interface Named {
  id: string;
  name: string;
  [property: string]: unknown;
}

export interface Titled extends Named {
  title: string;
}

export interface Resource extends Named {
  format: string;
  datastore_active: boolean;
}

export interface Package extends Titled {
  notes: string;
  author: string | null;
  private: boolean;
  license_id: string;
  license_title: string;
  metadata_created: string;
  metadata_modified: string;
  tags: Named[];
  groups: Titled[];
  organization: Titled;
  resources: Resource[];
}

/** CKAN's timestamp format: UTC, without a zone, to the microsecond. */
function timestamp(date: Date): string {
  return date.toISOString().replace("Z", "000");
}

function groupLike(type: string, id: string, name: string, title: string, about: string): Titled {
  return {
    id,
    name,
    title,
    display_name: title,
    description: about,
    type,
    is_organization: type === "organization",
    state: "active",
    approval_status: "approved",
    image_url: "",
    image_display_url: "",
  };
}

function groupOf(category: Category, { locale }: Catalogue): Titled {
  const { id, identifier, title, description } = category;
  const ownId = uuid(`group ${identifier}`, id);
  return groupLike(
    "group",
    ownId,
    identifier,
    localize(title, locale),
    localize(description, locale),
  );
}

/** The portal's publisher, which owns every package. */
export function organizationOf({ portal, locale }: Catalogue): Titled {
  const title = localize(portal.publisher, locale);
  const name = splitWords(title)
    .join("-")
    .replace(/[^a-z0-9-]/g, "")
    .slice(0, 100);
  const id = uuid(`organization ${siteLink("")}`);
  const about = localize(portal.introduction, locale);
  return groupLike("organization", id, /\w.*\w/.test(name) ? name : "publisher", title, about);
}

export function resourcesOf(dataset: Dataset, { locale }: Catalogue): Resource[] {
  return distributionsOf(dataset).map(({ extension, name, mediaType, url }, position) => ({
    id: datasetUuid(dataset, extension),
    package_id: datasetUuid(dataset, "package"),
    position,
    name: `${localize(dataset.title, locale)} (${name})`,
    description: "",
    format: name.toUpperCase(),
    mimetype: mediaType,
    size: null,
    hash: "",
    created: timestamp(dataset.createdAt),
    last_modified: timestamp(dataset.updatedAt),
    metadata_modified: timestamp(dataset.updatedAt),
    url,
    url_type: null,
    resource_type: null,
    state: "active",
    datastore_active: extension === "csv",
  }));
}

export function packageOf({ dataset, category }: DatasetView, context: Catalogue): Package {
  const { locale } = context;
  const licence = licenceOf(dataset);
  const organization = organizationOf(context);
  const resources = resourcesOf(dataset, context);
  const tags = keywordsOf(dataset).map((name) => ({
    id: uuid(`tag ${name}`),
    name,
    display_name: name,
    state: "active",
    vocabulary_id: null,
  }));
  return {
    id: datasetUuid(dataset, "package"),
    name: dataset.identifier,
    title: localize(dataset.title, locale),
    notes: localize(dataset.description, locale),
    type: "dataset",
    state: "active",
    private: !dataset.published,
    url: datasetUrl(dataset),
    version: null,
    license_id: licence ? (licence.ckanId ?? "other") : "notspecified",
    license_title: licence?.title ?? "License not specified",
    license_url: licence?.url,
    author: dataset.provider || null,
    author_email: null,
    maintainer: organization.title,
    maintainer_email: null,
    metadata_created: timestamp(dataset.createdAt),
    metadata_modified: timestamp(dataset.updatedAt),
    owner_org: organization.id,
    organization,
    groups: category ? [groupOf(category, context)] : [],
    num_tags: tags.length,
    tags,
    num_resources: resources.length,
    resources,
    extras: dataset.updateFrequency ? [{ key: "frequency", value: dataset.updateFrequency }] : [],
    relationships_as_subject: [],
    relationships_as_object: [],
  };
}
