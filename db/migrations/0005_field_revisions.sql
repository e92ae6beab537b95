ALTER TABLE "fields" ADD COLUMN "revision" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE FUNCTION "count_field_revision"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	NEW.revision := OLD.revision + ((NEW.identifier, NEW.type, NEW.expression, NEW.hidden)
		IS DISTINCT FROM (OLD.identifier, OLD.type, OLD.expression, OLD.hidden))::integer;
	RETURN NEW;
END $$;--> statement-breakpoint
CREATE TRIGGER "count_revision" BEFORE UPDATE ON "fields" FOR EACH ROW EXECUTE FUNCTION "count_field_revision"();
