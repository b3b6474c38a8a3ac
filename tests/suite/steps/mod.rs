//! Which steps the search finds.
