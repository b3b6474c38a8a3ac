//! What `prove` finds.
