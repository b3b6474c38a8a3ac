//! What a text means: names, types and naturals.
