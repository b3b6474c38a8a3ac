-- Section 6 puts the unknown itself where its first element should be.
import std.streams

theorem as_printed: iterate (+ 1) 0 = iterate (+ 1) 0 ≺ iterate (+ 1) 0 + 1  -- error: type
by { nat_iterates and definition of nat }
