-- Figure 3 subtracts a number from a stream.
import std.calculus

theorem as_printed s t: Σ (s * Δ t) = s * t - Σ (Δ s * tail t) - head (s * t)  -- error: type
by { summation by parts }
