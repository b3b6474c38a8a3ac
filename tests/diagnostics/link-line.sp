def nat   = 0 ≺ nat + 1
def evens = 0 ≺ evens + 2

theorem other_equation: 2 * nat = evens
proof
    2 * nat
  = { definition of nat }
    0 ≺ 2 * nat + 2
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    0 ≺ evens + 2
  = { definition of evens }
    evens
qed

theorem step_left_out: 2 * nat = evens
proof
    2 * nat
  = { definition of nat }
    0 ≺ 2 * nat + 2
  ⊂ { x = 0 ≺ x + 2 has a unique solution }
    evens
qed

theorem no_ends s t: 0 ≺ s + 1 = 0 ≺ t + 1
proof
    0 ≺ s + 1
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    0 ≺ t + 1
qed
