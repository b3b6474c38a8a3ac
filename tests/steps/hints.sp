-- Hints that state a law in their own letters, or cite one that the background knows too.

import std.calculus

theorem by_the_background s u: const (head s) × const (head u) = const (head s * head u)
by { const a × const b = const (a * b) }
theorem by_a_theorem u v: Δ (Σ (u * v)) + Δ (Σ u) = u * (v + 1) by { Δ (Σ s) = s }
theorem at_two_instances u v w: Σ (u + v + w) = Σ u + Σ v + Σ w by { Σ (s + t) = Σ s + Σ t }
theorem beside_a_variable u v: Σ (u + 2 * v) = Σ u + Σ (2 * v) by { Σ (u + t) = Σ u + Σ t }
theorem in_a_case p u v: (if p then Σ (u + v) else Σ u + Σ v) = Σ v + Σ u by { Σ (s + t) = Σ s + Σ t }

theorem the_law_itself s u: s * Δ u + Δ s * tail u = Δ (s * u) by { product rule }
theorem the_law_within s u: Σ (Δ (u * s)) = Σ (u * Δ s + Δ u * tail s) by { product rule }
