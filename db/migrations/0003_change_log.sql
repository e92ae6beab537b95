CREATE TABLE "destroyed_records" (
	"dataset_id" integer NOT NULL,
	"change_id" bigint NOT NULL,
	"record_id" bigint NOT NULL,
	CONSTRAINT "destroyed_records_dataset_id_change_id_record_id_pk" PRIMARY KEY("dataset_id","change_id","record_id")
);
--> statement-breakpoint
ALTER TABLE "datastore"."vocabulary" RENAME COLUMN "tokens" TO "words";--> statement-breakpoint
ALTER TABLE "changes" ADD COLUMN "public_revision" bigint;--> statement-breakpoint
ALTER TABLE "destroyed_records" ADD CONSTRAINT "destroyed_records_dataset_id_datasets_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."datasets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "changes_dataset_id_public_revision_index" ON "changes" USING btree ("dataset_id","public_revision");