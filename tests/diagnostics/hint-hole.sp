def nat = 0 ≺ nat + 1
def bin = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2

theorem found: tail (nat * nat) = nat ^ 2 + 2 * nat + 1
proof
    tail (nat * nat)
  = { ? }
    (nat + 1) ^ 2
  = { ? }
    nat ^ 2 + 2 * nat + 1
qed

theorem not_found: nat = bin by { ? }

theorem open: nat = bin proof ? qed

theorem open_and_false: nat = 2 * bin proof ? qed
