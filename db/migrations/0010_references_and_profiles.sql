CREATE TABLE "datastore"."field_profiles" (
	"field_id" integer PRIMARY KEY NOT NULL,
	"stamp" text NOT NULL,
	"profile" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "fields" ADD COLUMN "target_id" integer;--> statement-breakpoint
ALTER TABLE "datastore"."field_profiles" ADD CONSTRAINT "field_profiles_field_id_fields_id_fk" FOREIGN KEY ("field_id") REFERENCES "public"."fields"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fields" ADD CONSTRAINT "fields_target_id_fields_id_fk" FOREIGN KEY ("target_id") REFERENCES "public"."fields"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "fields_target_id_index" ON "fields" USING btree ("target_id");