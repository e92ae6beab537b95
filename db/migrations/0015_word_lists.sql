CREATE TABLE "datastore"."unlisted_records" (
	"dataset_id" integer NOT NULL,
	"segment" integer NOT NULL,
	"ids" "int8multirange" NOT NULL,
	"count" integer NOT NULL,
	"since" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "datastore"."word_lists" (
	"dataset_id" integer NOT NULL,
	"bucket" integer NOT NULL,
	"segment" integer NOT NULL,
	"entries" "bytea" NOT NULL
);
--> statement-breakpoint
TRUNCATE "datastore"."vocabulary";--> statement-breakpoint
ALTER TABLE "datastore"."vocabulary" ADD COLUMN "segment" integer NOT NULL;--> statement-breakpoint
DROP INDEX "datastore"."vocabulary_dataset_id_digits_only_index";--> statement-breakpoint
ALTER TABLE "datastore"."vocabulary" ADD COLUMN "initial" integer NOT NULL;--> statement-breakpoint
CREATE INDEX "vocabulary_dataset_id_digits_only_initial_index" ON "datastore"."vocabulary" USING btree ("dataset_id","digits_only","initial");--> statement-breakpoint
ALTER TABLE "datastore"."unlisted_records" ADD CONSTRAINT "unlisted_records_dataset_id_datasets_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."datasets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "unlisted_records_dataset_id_segment_index" ON "datastore"."unlisted_records" USING btree ("dataset_id","segment");--> statement-breakpoint
CREATE INDEX "word_lists_dataset_id_bucket_segment_index" ON "datastore"."word_lists" USING btree ("dataset_id","bucket","segment");--> statement-breakpoint
-- Takes each dataset's GIN index with it.
DROP FUNCTION "datastore"."tokens" CASCADE;--> statement-breakpoint
-- Searches read these records from their tables until the background work has listed them.
INSERT INTO "datastore"."unlisted_records" ("dataset_id", "segment", "ids", "count", "since")
SELECT datasets.id, segment, int8multirange(ids), upper(ids) - lower(ids), '-infinity'
FROM datasets
	JOIN pg_sequences ON schemaname = 'datastore' AND sequencename = 'of_' || datasets.id || '_record_id',
	generate_series(0, last_value / 262144) AS segment,
	int8range(segment * 262144, least((segment + 1) * 262144, last_value + 1)) AS ids;
