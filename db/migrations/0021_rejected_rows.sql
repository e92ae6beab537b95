CREATE TABLE "uploads"."edition_records" (
	"batch_id" integer PRIMARY KEY NOT NULL,
	"matched" "int8multirange" NOT NULL,
	"missing" "int8multirange" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "uploads"."rejected_rows" (
	"batch_id" integer NOT NULL,
	"line" bigint NOT NULL,
	"content" text NOT NULL,
	CONSTRAINT "rejected_rows_batch_id_line_pk" PRIMARY KEY("batch_id","line")
);
--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "sheet" text;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "layout" jsonb;--> statement-breakpoint
ALTER TABLE "batches" ADD COLUMN "stored_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "uploads"."edition_records" ADD CONSTRAINT "edition_records_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "uploads"."rejected_rows" ADD CONSTRAINT "rejected_rows_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE cascade ON UPDATE no action;