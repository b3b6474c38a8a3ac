def nat = 0 ≺ (nat + 1

def fac = 1 ≺ * fac

theorem no_hint s: s + s = 2 * s
proof
    s + s
  = 2 * s
qed

theorem no_end s: s - s = 0
proof
    s - s
  = { arithmetic }
    0

theorem still_checked (a :: Num): a + a = 3 * a by { arithmetic }
