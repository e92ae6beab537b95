CREATE TABLE "held_chunks" (
	"dataset_id" integer NOT NULL,
	"position" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "held_chunks_dataset_id_position_pk" PRIMARY KEY("dataset_id","position")
);
--> statement-breakpoint
CREATE TABLE "held_editions" (
	"dataset_id" integer PRIMARY KEY NOT NULL,
	"id" uuid NOT NULL,
	"file_name" text NOT NULL,
	"file_size" bigint NOT NULL,
	"edition" jsonb NOT NULL,
	"review" jsonb NOT NULL,
	"held_at" timestamp with time zone DEFAULT now() NOT NULL,
	"mail" text
);
--> statement-breakpoint
ALTER TABLE "sources" ADD COLUMN "dropped" jsonb;--> statement-breakpoint
ALTER TABLE "sources" ADD COLUMN "accepted" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "sources" ADD COLUMN "past_changes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "held_chunks" ADD CONSTRAINT "held_chunks_dataset_id_held_editions_dataset_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."held_editions"("dataset_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "held_editions" ADD CONSTRAINT "held_editions_dataset_id_sources_dataset_id_fk" FOREIGN KEY ("dataset_id") REFERENCES "public"."sources"("dataset_id") ON DELETE cascade ON UPDATE no action;