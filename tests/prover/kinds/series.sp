-- Open goals that are about a user's own operations on power series. All are true.

def inj a = a ≺ inj 0
def conv s t = head s * head t ≺ conv (tail s) t + conv (inj (head s)) (tail t)
def star s = 1 ≺ conv (tail s) (star s)
def inverse s = 1 / head s ≺ conv (conv (inj (-1)) (conv (inj (1 / head s)) (tail s))) (inverse s)
def X = 0 ≺ inj 1
def plus s t = head s + head t ≺ plus (tail s) (tail t)
def times s t = head s * head t ≺ plus (times (tail s) t) (times (inj (head s)) (tail t))
def weave s t = head s * head t ≺ weave s (tail t) + weave (tail s) t
def grow s = 1 ≺ weave (tail s) (grow s)

theorem conv_comm s t: conv s t = conv t s
proof ? qed

theorem conv_one s: conv (inj 1) s = s
proof ? qed

theorem conv_dist s t u: conv s (t + u) = conv s t + conv s u
proof ? qed

theorem conv_X s: conv X s = 0 ≺ s
proof ? qed

theorem fundamental s: inj (head s) + conv X (tail s) = s
proof ? qed

theorem inv_left s: conv (inverse s) s = inj 1
  assuming head s ≠ 0
proof ? qed

theorem inv_inv s: inverse (inverse s) = s
  assuming head s ≠ 0
proof ? qed

theorem star_unfold s: inj 1 + conv s (star s) = star s
  assuming head s = 0
proof ? qed

theorem star_X: star X = 1
proof ? qed

theorem times_assoc s t u: times (times s t) u = times s (times t u)
proof ? qed

theorem times_comm s t: times s t = times t s
proof ? qed

theorem spread_shift s t: (0 ⋎ s) × (t ⋎ 0) = 0 ⋎ s × t
proof ? qed

theorem grow_sum s t: grow (s + t) = weave (grow s) (grow t)
proof ? qed
