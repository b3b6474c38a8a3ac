-- Open goals about the Hadamard, shuffle and infiltration products. All are true.

def nat = 0 ≺ nat + 1

infixl 7 ⊙
def s ⊙ t = head s * head t ≺ tail s ⊙ tail t

infixl 7 ⊗
def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t

infixl 7 ⊛
def s ⊛ t = head s * head t ≺ tail s ⊛ t + s ⊛ tail t + tail s ⊛ tail t

theorem hadamard_commutative s t: s ⊙ t = t ⊙ s
proof ? qed

theorem hadamard_associative s t u: (s ⊙ t) ⊙ u = s ⊙ (t ⊙ u)
proof ? qed

theorem hadamard_pointwise s t: s ⊙ t = s * t
proof ? qed

theorem shuffle_zero s: 0 ⊗ s = 0
proof ? qed

theorem shuffle_unit s: const 1 ⊗ s = s
proof ? qed

theorem shuffle_commutative s t: s ⊗ t = t ⊗ s
proof ? qed

theorem shuffle_add s t u: (s + t) ⊗ u = s ⊗ u + t ⊗ u
proof ? qed

theorem shuffle_scale k s t: (repeat k * s) ⊗ t = repeat k * (s ⊗ t)
proof ? qed

theorem shuffle_associative s t u: (s ⊗ t) ⊗ u = s ⊗ (t ⊗ u)
proof ? qed

theorem shuffle_ones: 1 ⊗ 1 = 2 ^ nat
proof ? qed

theorem binomial_theorem a b: repeat a ^ nat ⊗ repeat b ^ nat = repeat (a + b) ^ nat
proof ? qed

theorem infiltration_commutative s t: s ⊛ t = t ⊛ s
proof ? qed

theorem infiltration_add s t u: (s + t) ⊛ u = s ⊛ u + t ⊛ u
proof ? qed

theorem infiltration_ones: 1 ⊛ 1 = 3 ^ nat
proof ? qed

theorem infiltration_associative s t u: (s ⊛ t) ⊛ u = s ⊛ (t ⊛ u)
proof ? qed
