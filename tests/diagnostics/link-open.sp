import std.streams

def hanoi = 0 ≺ 2 * hanoi + 1

theorem closed_form: hanoi = 2 ^ nat - 1
proof
    hanoi
  = { definition of hanoi }
    0 ≺ 2 * hanoi + 1
  ⊂ { ? }
    0 ≺ 2 * (2 ^ nat - 1) + 1
  = { definition of nat }
    2 ^ nat - 1
qed

theorem not_unfolded: hanoi = 2 ^ nat - 1
proof
    hanoi
  ⊂ { ? }
    2 ^ nat - 1
qed
