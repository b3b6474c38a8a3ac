def cosine = 1 ≺ -sine
def sine   = 0 ≺ cosine
def up     = 0 ≺ 1 ≺ -up

theorem slip: (sine, cosine) = (up, tail up)
proof
    (sine, cosine)
  = { definition of sine and cosine }
    (0 ≺ cosine, 1 ≺ -sine)
  ⊂ { (u, v) = (0 ≺ v, 1 ≺ u) has a unique solution }
    (0 ≺ tail up, 1 ≺ -up)
  = { definition of up }
    (up, tail up)
qed

theorem wrong_unguarded: (sine, sine) = (up, up)
proof
    (sine, sine)
  ⊂ { (u, v) = (v, u) has a unique solution }
    (up, up)
qed
