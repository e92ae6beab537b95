CREATE SCHEMA "uploads";
--> statement-breakpoint
CREATE TABLE "uploads"."chunks" (
	"batch_id" integer NOT NULL,
	"file" text NOT NULL,
	"position" integer NOT NULL,
	"bytes" bytea NOT NULL,
	CONSTRAINT "chunks_batch_id_file_position_pk" PRIMARY KEY("batch_id","file","position")
);
--> statement-breakpoint
CREATE TABLE "import_settings" (
	"dataset_id" integer PRIMARY KEY NOT NULL,
	"reading" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"columns" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"skipped" text[] DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "state" text DEFAULT 'done' NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "title" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "source" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "file_size" bigint;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "file_hash" text;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "choices" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "job_id" integer;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "rejected_count" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "warnings" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "bad_values" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "problem" jsonb;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "undo" jsonb;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "undone_by" integer;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "undone_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "touched_at" timestamp with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "uploads"."chunks" ADD CONSTRAINT "chunks_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_settings" ADD CONSTRAINT "import_settings_dataset_id_datasets_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."datasets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_undone_by_users_id_fk" FOREIGN KEY ("undone_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "batches_file_hash_index" ON "batches" USING btree ("file_hash");--> statement-breakpoint
CREATE INDEX "batches_job_id_index" ON "batches" USING btree ("job_id");--> statement-breakpoint
-- Compressing a file would take longer than receiving it.
ALTER TABLE "uploads"."chunks" ALTER COLUMN "bytes" SET STORAGE EXTERNAL;
