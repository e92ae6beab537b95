-- A word now goes on across a soft hyphen or another invisible character, where it used to end. This
-- writes the search words of such values anew, as lib/query/words.ts would.
CREATE FUNCTION pg_temp.joined_words(words text, slot integer, value text, invisible text) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
	parts text[] := string_to_array(words, '|');
	-- The old words show which of the value's characters are letters and digits.
	letters text := (SELECT string_agg(DISTINCT letter, '')
		FROM string_to_table(translate(parts[2 * slot], ' …', ''), NULL) AS letter);
	folded text := normalize(lower(regexp_replace(value, invisible, '', 'g') COLLATE "und-x-icu"), nfd);
BEGIN
	IF letters IS NULL THEN RETURN words; END IF;
	folded := translate(regexp_replace(folded, '[\u0300-\u036f]', '', 'g'), 'łđøıħς', 'ldoihσ');
	folded := replace(replace(replace(folded, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe');
	folded := btrim(regexp_replace(folded COLLATE "und-x-icu", '[^[:alnum:]' || letters || ']+', ' ', 'g'));
	parts[2 * slot] := (SELECT string_agg(CASE WHEN length(word) > 200 THEN left(word, 200) || '…' ELSE word END, ' ' ORDER BY place)
		FROM string_to_table(folded, ' ') WITH ORDINALITY AS found (word, place));
	RETURN array_to_string(parts, '|');
END $$;--> statement-breakpoint
DO $$
DECLARE
	invisible constant text := '[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f\ufeff]';
	field record;
	affected text;
	has_any boolean;
BEGIN
	FOR field IN
		SELECT dataset_id, slot, 'ds_' || datasets.identifier AS table_name,
			CASE WHEN fields.identifier IN ('xmin', 'xmax', 'cmin', 'cmax', 'ctid', 'tableoid')
				THEN '_field_' ELSE '' END || fields.identifier AS column_name
		FROM fields JOIN datasets ON datasets.id = dataset_id WHERE type IN ('string', 'text')
	LOOP
		affected := format('octet_length(%1$I) > length(%1$I) AND %1$I COLLATE "C" ~ $1', field.column_name);
		-- Rolling the look back frees its locks, which would not last for thousands of tables.
		BEGIN
			EXECUTE format('SELECT EXISTS (SELECT FROM datastore.%I WHERE %s)', field.table_name, affected)
				INTO has_any USING invisible;
			RAISE EXCEPTION 'looked';
		EXCEPTION WHEN raise_exception THEN NULL;
		END;
		CONTINUE WHEN NOT has_any;
		EXECUTE format('WITH rewritten AS (
				UPDATE datastore.%I SET _words = pg_temp.joined_words(_words, $2, %I, $1) WHERE %s
				RETURNING _record_id, _status)
			INSERT INTO datastore.unlisted_records (dataset_id, segment, ids, count, since)
			SELECT $3, _record_id / 262144, range_agg(int8range(_record_id, _record_id + 1)), count(*), ''-infinity''
			FROM rewritten WHERE _status <> ''loaded'' GROUP BY 2', field.table_name, field.column_name, affected)
			USING invisible, field.slot, field.dataset_id;
	END LOOP;
END $$;--> statement-breakpoint
DROP FUNCTION pg_temp.joined_words;
