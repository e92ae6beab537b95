ALTER TABLE "tokens" ADD COLUMN "issued_by" integer;--> statement-breakpoint
ALTER TABLE "tokens" ADD COLUMN "cancelled_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "appointed_by" integer;--> statement-breakpoint
ALTER TABLE "datasets" ADD COLUMN "draft_owner_id" integer;--> statement-breakpoint
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_issued_by_users_id_fk" FOREIGN KEY ("issued_by") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_appointed_by_users_id_fk" FOREIGN KEY ("appointed_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "datasets" ADD CONSTRAINT "datasets_draft_owner_id_users_id_fk" FOREIGN KEY ("draft_owner_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
-- The set-up page logged its grant without an author, in the transaction in which the user made their own account.
UPDATE "audit_log" granted SET "user_id" = granted."subject_id"
WHERE granted."subject" = 'user' AND granted."action" = 'rights_changed' AND granted."user_id" IS NULL
  AND EXISTS (
    SELECT FROM "audit_log" created
    WHERE created."subject" = 'user' AND created."subject_id" = granted."subject_id"
      AND created."action" = 'created' AND created."user_id" = created."subject_id" AND created."at" = granted."at");--> statement-breakpoint
-- An account without a password was appointed by a manager if nobody else has changed its rights or its roles' rights since.
UPDATE "users" SET "appointed_by" = earliest."user_id"
FROM (
  SELECT DISTINCT ON ("subject_id") "id", "subject_id", "user_id" FROM "audit_log"
  WHERE "subject" = 'user' AND "action" = 'rights_changed' ORDER BY "subject_id", "id") earliest
WHERE earliest."subject_id" = "users"."id" AND "users"."password_hash" IS NULL AND "users"."state" <> 'closed'
  AND NOT EXISTS (
    SELECT FROM "audit_log" later
    WHERE later."id" > earliest."id" AND later."user_id" IS DISTINCT FROM earliest."user_id"
      AND (later."subject" = 'user' AND later."subject_id" = "users"."id" AND later."action" = 'rights_changed'
        OR later."subject" = 'role' AND later."changes" ? 'rights'
          AND later."subject_id" IN (SELECT "role_id" FROM "user_roles" WHERE "user_id" = "users"."id")));
