theorem no_base (n :: Nat): 1 ^ n = 1
proof by induction on n
  case n + 1:
      1 ^ (n + 1)
    = { arithmetic }
      1
qed

theorem one_way s t: s - t = 0 ⟺ s = t
proof
    s - t = 0
  ⟹ { arithmetic }
    s = t
qed

theorem hangs_in_the_air s: s + s = 2 * s
proof
    s + s = 2 * s
  ⟺ { arithmetic }
    s = s
qed

theorem terms_for_formulas s t: s = t ⟺ t = s
proof
    s + t
  = { arithmetic }
    t + s
qed
