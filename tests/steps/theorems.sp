-- Theorems are matched up to arithmetic.

import std.calculus

theorem linear s t u: Σ (2 * s - t / 3 + u) = 2 * Σ s + Σ u - Σ t / 3 by { Σ is linear }
theorem negated s: Σ (-s) = -Σ s by { Σ is linear }
theorem difference s t: Σ (s - t) = Σ s - Σ t by { Σ_add }
theorem doubled s: Σ (2 * s) = Σ s + Σ s by { Σ_add }
theorem expanded s t: Σ ((s + t) ^ 2) = Σ (s ^ 2) + 2 * Σ (t * s) + Σ (t * t) by { Σ is linear }
theorem many a b c d e f: Σ (a + b + c + d + e + f) = Σ (f + a) + Σ (e + c + b) + Σ d by { Σ_add }
theorem nested s t: Σ (Σ (s + 3 * t)) = Σ (Σ s) + 3 * Σ (Σ t) by { Σ is linear }
theorem by_a_number a s: Σ (s * repeat a) = repeat a * Σ s by { Σ_scale }
theorem by_a_quotient c s: Σ (nat * s / (c - 1)) = Σ (s * nat) / (c - 1)
  assuming c is constant
by { Σ_scale }
theorem constant_sum c s: Σ ((c + 1) * s) = (1 + c) * Σ s assuming c is constant by { Σ_scale }
theorem in_a_product s t u: u * Σ (s + t) - u * Σ t = Σ s * u by { Σ_add }
theorem in_a_cons s t: 1 ≺ Σ (s + t) ⋎ 0 = (1 ≺ Σ s ⋎ 0) + (0 ≺ Σ t ⋎ 0) by { Σ_add }
theorem geometric: Σ (2 ^ nat) = 2 ^ nat - 1 by { Σ_power }
theorem shifted_geometric: Σ (3 ^ (nat + 1)) = 3 * (3 ^ nat - 1) / 2 by { summation laws }
theorem polynomial: Σ (3 * falling nat 2 + 2) = falling nat 3 + 2 * nat by { summation laws }
theorem hidden_halves s t: Σ (2 * (s ⋎ t)) = Σ (2 * s) + Σ (2 * t) ⋎ 2 * s + Σ (2 * s) + Σ (2 * t)
by { Σ_interleave }
theorem hidden_cons a s: Σ ((a ≺ s) + 1) = 0 ≺ repeat a + 1 + Σ (s + 1) by { Σ_cons }
theorem spelt_out s: Σ (tail s - s) = s - repeat (head s) by { Σ_Δ }
theorem of_a_product s: Σ (tail s ^ 2 - s ^ 2) = s ^ 2 - repeat (head s ^ 2) by { Σ_Δ }
theorem inverse s t: tail (Σ (s * t)) = Σ (s * t) + t * s by { Δ_Σ }
theorem parts_swapped s t: Σ (Δ t * s) + Σ (tail t * Δ s) = t * s - repeat (head s * head t)
by { summation by parts }
theorem parts_of_three s t u:
  Σ (s * Δ t * u) = s * u * t - Σ (Δ (u * s) * tail t) - repeat (head (s * t * u))
by { summation by parts }
theorem fundamental_use s t u: u * t = Δ s ⟺ Σ (t * u) + repeat (head s) = s by { Fundamental Theorem }
theorem fused: iterate (+ 1) 1 = iterate (+ 1) 0 + 1 by { iterate fusion law }
theorem fused_doubling a: iterate (2 *) (3 * a) = map (3 *) (iterate (2 *) a) by { iterate fusion law }
theorem by_equation: Σ (2 ^ nat) + 1 = 2 ^ nat by { Σ (2 ^ nat) = (2 ^ nat - 1) / (2 - 1) }

infixl 7 ⊗
def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t

theorem rearranged s t u v: (s ⊗ t) ⊗ (u ⊗ v) = (v ⊗ s) ⊗ (t ⊗ u)
  assuming ∀ a b, a ⊗ b = b ⊗ a and ∀ a b c, (a ⊗ b) ⊗ c = a ⊗ (b ⊗ c)
by { assumption }
theorem multiplied_out s t u v: (s + t) ⊗ (u + v) = u ⊗ s + s ⊗ v + t ⊗ u + v ⊗ t
  assuming ∀ a b, a ⊗ b = b ⊗ a and ∀ a b c, a ⊗ (b + c) = a ⊗ b + a ⊗ c
by { assumption }

theorem eliminated s t u v: s + t = u and s - t = v ⟺ 2 * s = u + v and t = u - s by { arithmetic }
theorem injective a b s t: a ≺ s = b ≺ t ⟺ a = b and s = t by { extensionality }
theorem unwoven s t u v: s ⋎ t = u ⋎ v ⟺ s = u and t = v by { abide law }
theorem divided c s t: c * s = t ⟺ s = t / c assuming c is constant and head c ≠ 0 by { arithmetic }

theorem fused_arithmetic a: iterate (+ 2) (2 * a) = 2 * iterate (+ 1) a by { iterate fusion law }
theorem premise_chosen s: Σ s = Σ (tail s) - s + repeat (head s) by { Fundamental Theorem and Σ is linear }

def lucas = 2 ≺ lucas'
def lucas' = 1 ≺ lucas' + lucas

theorem tails_of_an_equation: lucas' = fib' + 2 * fib
  assuming lucas = 2 * fib' - fib
by { assumption, definition of lucas, fib and fib' }

theorem one_law a b s t: Σ (repeat a * s + repeat b * t) = repeat a * Σ s + repeat b * Σ t by { Σ is linear }
theorem one_summand s: Σ (3 * s) = 3 * Σ s by { one_law }
theorem no_summand: Σ 0 = 0 by { one_law }
theorem three_summands s t u: Σ (s + t - u) = Σ s + Σ t - Σ u by { one_law }
