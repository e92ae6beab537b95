/** The names of the table's checkboxes: one for each record, and one for the whole page. */
export const RECORD_BOX = "record";
export const PAGE_BOX = "all-records";
