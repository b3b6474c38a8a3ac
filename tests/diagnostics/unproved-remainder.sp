def nat   = 0 ≺ nat + 1
def count = 0 ≺ count + 1

theorem needs_a_link: 2 * nat + 1 = nat + count + 1
proof
    2 * nat + 1
  = { definition of nat and count }
    nat + count + 1
qed
