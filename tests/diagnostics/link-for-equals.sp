import std.calculus

theorem unknown_word: Σ (2 * nat + 1) = nat ^ 2
proof
    Σ (2 * nat + 1)
  = { definition of Σ }
    0 ≺ Σ (2 * nat + 1) + 2 * nat + 1
  = { coinduction }
    0 ≺ nat ^ 2 + 2 * nat + 1
  = { definition of nat }
    nat ^ 2
qed

def mix s t = head s ≺ mix t (tail s)

theorem with_parameters f u v: mix (map f u) (map f v) = map f (mix u v)
proof
    mix (map f u) (map f v)
  = { definition of mix }
    f (head u) ≺ mix (map f v) (map f (tail u))
  = { arithmetic }
    f (head u) ≺ map f (mix v (tail u))
  = { definition of mix }
    map f (mix u v)
qed
