import std.calculus

theorem geometric c: (c - 1) * Σ (c ^ nat) = c ^ nat - 1 assuming c is constant
by { Σ_power }

theorem rarely_zero (a :: Num): (a * a - 2 * 3 * 7) / (a * a - 2 * 3 * 7) = 1
by { arithmetic }

theorem zero_divisor (a b :: Num): a * b / b = a
by { arithmetic }

theorem zero_head s t: s × t ÷ t = s
by { arithmetic }
