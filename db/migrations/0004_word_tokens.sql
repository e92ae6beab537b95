-- The keys of each dataset's word index. STRICT keeps the planner from inlining it, and the cost
-- makes it always prefer the index to calling this on every row: its guesses of how many records
-- hold a word are too rough to choose by.
CREATE FUNCTION "datastore"."tokens"(words text) RETURNS text[]
	LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 100000
	RETURN string_to_array(words, ' ');
