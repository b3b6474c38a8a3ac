//! The web page: a request in JSON, and its answer.
