-- Open goals about splitting and merging. All are true.

def nat = 0 ≺ nat + 1

def even s       = head s ≺ even (tail (tail s))
def odd s        = even (tail s)
def stutter s    = head s ≺ head s ≺ stutter (tail s)
def third s      = head s ≺ third (tail (tail (tail s)))
def merge3 s t u = head s ≺ merge3 t u (tail s)

theorem even_repeat a: even (repeat a) = repeat a
proof ? qed

theorem even_interleave s t: even (s ⋎ t) = s
proof ? qed

theorem odd_interleave s t: odd (s ⋎ t) = t
proof ? qed

theorem even_odd_merge s: even s ⋎ odd s = s
proof ? qed

theorem even_add s t: even (s + t) = even s + even t
proof ? qed

theorem even_map f s: even (map f s) = map f (even s)
proof ? qed

theorem stutter_interleaves s: stutter s = s ⋎ s
proof ? qed

theorem even_stutter s: even (stutter s) = s
proof ? qed

theorem stutter_multiply s t: stutter (s * t) = stutter s * stutter t
proof ? qed

theorem even_nat: even nat = 2 * nat
proof ? qed

theorem odd_nat: odd nat = 2 * nat + 1
proof ? qed

theorem third_merge3 s t u: third (merge3 s t u) = s
proof ? qed

theorem merge3_thirds s: merge3 (third s) (third (tail s)) (third (tail (tail s))) = s
proof ? qed

theorem nat_ternary: merge3 (3 * nat) (3 * nat + 1) (3 * nat + 2) = nat
proof ? qed

theorem even_third s: even (third s) = third (even s)
proof ? qed

theorem even_merge3 s t u: even (merge3 s t u) = merge3 (even s) (even u) (odd t)
proof ? qed
