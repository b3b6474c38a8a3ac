import std.calculus

theorem unfolded: tail nat = 1 + nat
proof
    tail nat
  = { definition of nat }
    ?
  = { arithmetic }
    1 + nat
qed

theorem by_a_theorem s t: 2 * Σ (s + t) = 2 * Σ t + 2 * Σ s
proof
    2 * Σ (s + t)
  = { Σ_add }
    ?
  = { arithmetic }
    2 * Σ t + 2 * Σ s
qed

theorem below_a_link: Σ 1 = nat
proof
    Σ 1
  = { definition of Σ }
    0 ≺ Σ 1 + 1
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    ?
  = { definition of nat }
    nat
qed

theorem last: tail (tail nat) = nat + 2
proof
    tail (tail nat)
  = { definition of nat }
    ?
qed

theorem formula s: Σ s = 0 ≺ s + Σ s
proof
    True
  ⟺ { definition of Σ }
    ?
qed
