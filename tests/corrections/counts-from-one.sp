-- Section 6 starts the naturals at 1.
import std.streams

theorem as_printed: nat = 1 ≺ nat + 1
by { definition of nat }  -- error: step-false
