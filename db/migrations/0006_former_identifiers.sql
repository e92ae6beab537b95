ALTER TABLE "datasets" ADD COLUMN "former_identifiers" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "fields" ADD COLUMN "former_identifiers" text[] DEFAULT '{}' NOT NULL;