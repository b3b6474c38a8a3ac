//! Which steps the search finds.

mod generated;
mod laws;
mod refused;
