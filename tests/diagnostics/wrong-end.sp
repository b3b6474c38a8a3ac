def nat = 0 ≺ nat + 1

theorem stops_early: tail (2 * nat) = 2 * nat + 2
proof
    tail (2 * nat)
  = { arithmetic }
    2 * tail nat
qed

theorem starts_elsewhere: nat = 1 ≺ nat + 1
proof
    0 ≺ nat + 1
  = { definition of nat }
    nat
qed

theorem unrelated s: s + s = 2 * s
proof
    s * s
  = { arithmetic }
    s ^ 2
qed
