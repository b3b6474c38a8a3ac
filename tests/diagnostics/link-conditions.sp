def ones  = 0 ≺ ones'
def ones' = 1 ≺ ones' ⋎ ones' + 1

theorem other_head: ones = ones + 1
proof
    ones
  = { definition of ones and ones' }
    ones ⋎ ones + 1
  ⊂ { x = x ⋎ x + 1 has a unique solution given head x = 0 }
    ones + 1 ⋎ ones + 1 + 1
  = { definition of ones and ones' }
    ones + 1
qed

theorem generalised s: s = 0 assuming head s = 0
proof
    s
  = { assumption }
    0 ≺ tail s
  ⊂ { x s = 0 ≺ x (tail s) has a unique solution }
    0 ≺ 0
  = { arithmetic }
    0
qed
