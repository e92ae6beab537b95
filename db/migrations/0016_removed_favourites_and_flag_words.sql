ALTER TABLE "favourites" ADD COLUMN "removed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "fields" ADD COLUMN "format_translations" jsonb DEFAULT '{}'::jsonb NOT NULL;