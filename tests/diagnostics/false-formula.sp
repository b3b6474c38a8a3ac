theorem same_tails s t: s = t ⟺ tail s = tail t
proof
    s = t
  ⟺ { arithmetic }
    tail s = tail t
qed
