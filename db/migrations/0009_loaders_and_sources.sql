CREATE TABLE "batch_parts" (
	"batch_id" integer NOT NULL,
	"number" integer NOT NULL,
	"hash" text NOT NULL,
	"records" integer DEFAULT 0 NOT NULL,
	"field_ids" integer[] DEFAULT '{}' NOT NULL,
	"warnings" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"received_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "batch_parts_batch_id_number_pk" PRIMARY KEY("batch_id","number")
);
--> statement-breakpoint
CREATE TABLE "sources" (
	"dataset_id" integer PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"schedule" text NOT NULL,
	"hour" integer NOT NULL,
	"weekday" integer NOT NULL,
	"day_of_month" integer NOT NULL,
	"publish" boolean NOT NULL,
	"suspend_missing" boolean NOT NULL,
	"owner_id" integer,
	"next_run_at" timestamp with time zone,
	"job_id" integer,
	"edition" jsonb,
	"refreshed_at" timestamp with time zone,
	"batch_id" integer,
	"failures" integer DEFAULT 0 NOT NULL,
	"failed_at" timestamp with time zone,
	"problem" jsonb
);
--> statement-breakpoint
ALTER TABLE "batch_parts" ADD CONSTRAINT "batch_parts_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sources" ADD CONSTRAINT "sources_dataset_id_datasets_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."datasets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sources" ADD CONSTRAINT "sources_owner_id_users_id_fk" FOREIGN KEY ("owner_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sources" ADD CONSTRAINT "sources_job_id_jobs_id_fk" FOREIGN KEY ("job_id") REFERENCES "public"."jobs"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sources" ADD CONSTRAINT "sources_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE set null ON UPDATE no action;