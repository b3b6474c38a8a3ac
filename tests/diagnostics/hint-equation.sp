def nat  = 0 ≺ nat + 1
def bin  = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2

theorem false_reason: tail nat = nat + 1
proof
    tail nat
  = { nat = 1 ≺ nat + 1 }
    nat + 1
qed

theorem needs_a_link: nat + 1 = bin + 1
proof
    nat + 1
  = { nat = bin }
    bin + 1
qed
