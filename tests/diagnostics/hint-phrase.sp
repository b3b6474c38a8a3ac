import std.calculus

theorem of_a_phrase s: Σ (s * nat) = nat * Σ s - Σ (tail (Σ s)) + Σ (Σ 0) by { summation laws }

theorem every_element (a b :: Stream Num): a / b * b = a assuming head b ≠ 0 by { arithmetic }
