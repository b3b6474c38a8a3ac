import std.calculus

theorem term_lost: Σ (2 * nat + 1) = nat ^ 2
proof
    Σ (2 * nat + 1)
  = { definition of Σ }
    0 ≺ Σ (2 * nat + 1) + 2 * nat + 1
  ⊂ { y = 0 ≺ y + 2 * nat has a unique solution }
    0 ≺ nat ^ 2 + 2 * nat + 1
  = { definition of nat }
    nat ^ 2
qed

def mix s t = head s ≺ mix t (tail s)

theorem parameters_lost s t: mix s t = s ⋎ t
proof
    mix s t
  = { definition of mix }
    head s ≺ mix t (tail s)
  ⊂ { x = head s ≺ x has a unique solution }
    head s ≺ t ⋎ tail s
  = { definition of ⋎ }
    s ⋎ t
qed

theorem head_lost s: s = s + 0 assuming s = s ⋎ s + 1
proof
    s
  = { assumption }
    s ⋎ s + 1
  ⊂ { x = x ⋎ x + 1 has a unique solution }
    s + 0 ⋎ s + 1
  = { assumption }
    s + 0
qed
