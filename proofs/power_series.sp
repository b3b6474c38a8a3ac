-- The calculus of power series, after McIlroy and Rutten.

import "exponential.sp"

def D s = nat' * tail s
def integral s = 0 ≺ s / nat'

theorem D_integral s: D (integral s) = s
by { definition of D and integral }

theorem integral_D s: const (head s) + integral (D s) = s
by { definition of D and integral }

-- A series is known by its head and its derivative.
theorem D_unique "same head, same derivative" s t: s = t
  assuming head s = head t and D s = D t
proof
    s
  = { integral_D }
    const (head s) + integral (D s)
  = { assumption }
    const (head t) + integral (D t)
  = { integral_D }
    t
qed

theorem z_D s: z × D s = nat * s
by { definition of nat and Horner's rule }

theorem D_product "product rule for D" s t: D (s × t) = D s × t + s × D t
proof
    True
  ⟺ { leibniz }
    nat * (s × t) = (nat * s) × t + s × (nat * t)
  ⟺ { z_D }
    z × D (s × t) = z × D s × t + s × (z × D t)
  ⟺ { arithmetic }
    D (s × t) = D s × t + s × D t
qed

theorem D_z: D z = const 1
by { definition of nat }

theorem D_shift s: D (z × s) = s + z × D s
by { product rule for D and D_z }

theorem D_power s (n :: Nat): D (s ^^ (n + 1)) = const (n + 1) × s ^^ n × D s
proof by induction on n
  case 0: by { arithmetic }
  case n + 1:
      D (s ^^ (n + 2))
    = { arithmetic }
      D (s × s ^^ (n + 1))
    = { product rule for D }
      D s × s ^^ (n + 1) + s × D (s ^^ (n + 1))
    = { hypothesis }
      const (n + 2) × s ^^ (n + 1) × D s
qed

-- The series `s` at `t`. That makes sense only if `t` starts with 0, so its head is not looked at.
def compose s t = head s ≺ tail t × compose (tail s) t

theorem compose_linear k s u t: compose (repeat k * s + u) t = repeat k * compose s t + compose u t
proof
    compose (repeat k * s + u) t
  = { definition of compose }
    k * head s + head u ≺ tail t × compose (repeat k * tail s + tail u) t
  ⊂ { x s u = k * head s + head u ≺ tail t × x (tail s) (tail u) has a unique solution }
    k * head s + head u ≺ tail t × (repeat k * compose (tail s) t + compose (tail u) t)
  = { definition of compose }
    repeat k * compose s t + compose u t
qed

theorem compose_identity s: compose s z = s
proof
    compose s z
  = { definition of compose }
    head s ≺ compose (tail s) z
  ⊂ { x s = head s ≺ x (tail s) has a unique solution }
    head s ≺ tail s
  = { extensionality }
    s
qed

theorem compose_product s u t: compose (s × u) t = compose s t × compose u t
proof
    compose (s × u) t
  = { definition of compose and × }
    head s * head u ≺ tail t × compose (repeat (head s) * tail u + tail s × u) t
  = { compose_linear }
    head s * head u ≺ tail t × (repeat (head s) * compose (tail u) t + compose (tail s × u) t)
  ⊂ { x s = head s * head u ≺ tail t × (repeat (head s) * compose (tail u) t + x (tail s))
      has a unique solution }
    head s * head u ≺ tail t
        × (repeat (head s) * compose (tail u) t + compose (tail s) t × compose u t)
  = { definition of compose and × }
    compose s t × compose u t
qed

theorem D_compose "chain rule" s t: D (compose s t) = compose (D s) t × D t
proof
    D (compose s t)
  = { definition of compose }
    D (z × tail t × compose (tail s) t)
  = { product rule for D }
    D t × compose (tail s) t + z × tail t × D (compose (tail s) t)
  ⊂ { x s = D t × compose (tail s) t + z × tail t × x (tail s) has a unique solution }
    D t × compose (tail s) t + z × tail t × (compose (D (tail s)) t × D t)
  = { definition of compose }
    (compose (tail s) t + compose (z × D (tail s)) t) × D t
  = { compose_linear[k := 1] }
    compose (tail s + z × D (tail s)) t × D t
  = { z_D }
    compose (D s) t × D t
qed

def sin = integral cos
def cos = const 1 - integral sin

theorem D_sin: D sin = cos
by { definition of sin }

theorem D_cos: D cos = -sin
by { definition of cos }

theorem D_squares: D (sin × sin + cos × cos) = 0
proof
    D (sin × sin + cos × cos)
  = { definition of D }
    D (sin × sin) + D (cos × cos)
  = { product rule for D }
    D sin × sin + sin × D sin + D cos × cos + cos × D cos
  = { D_sin and D_cos }
    cos × sin + sin × cos - sin × cos - cos × sin
  = { arithmetic }
    0
qed

theorem pythagoras: sin ^^ 2 + cos ^^ 2 = const 1
proof
    sin ^^ 2 + cos ^^ 2
  = { integral_D }
    const (head (sin × sin + cos × cos)) + integral (D (sin × sin + cos × cos))
  = { D_squares, definition of sin and cos }
    const 1
qed

-- The shuffle product obeys the product rule with `tail` for the derivative.
infixl 7 ⊗
def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t

theorem shuffle_commutative s t: s ⊗ t = t ⊗ s
proof
    s ⊗ t
  = { definition of ⊗ }
    head s * head t ≺ tail s ⊗ t + s ⊗ tail t
  ⊂ { x s t = head s * head t ≺ x (tail s) t + x s (tail t) has a unique solution }
    head s * head t ≺ t ⊗ tail s + tail t ⊗ s
  = { definition of ⊗ }
    t ⊗ s
qed

-- Divided by the factorials, it is the product of series.
theorem shuffle_is_product s t: (s ⊗ t) / fac = (s / fac) × (t / fac)
proof
    (s ⊗ t) / fac
  = { definition of ⊗ and fac }
    head s * head t ≺ ((tail s ⊗ t) / fac + (s ⊗ tail t) / fac) / nat'
  ⊂ { x s t = head s * head t ≺ (x (tail s) t + x s (tail t)) / nat' has a unique solution }
    head s * head t ≺ ((tail s / fac) × (t / fac) + (s / fac) × (tail t / fac)) / nat'
  = { definition of fac }
    head s * head t ≺ (D (s / fac) × (t / fac) + (s / fac) × D (t / fac)) / nat'
  = { product rule for D }
    head s * head t ≺ D ((s / fac) × (t / fac)) / nat'
  = { definition of fac and extensionality }
    (s / fac) × (t / fac)
qed

theorem shuffle_by_product s t: s ⊗ t = fac * ((s / fac) × (t / fac))
by { shuffle_is_product }

theorem shuffle_add s t u: (s + t) ⊗ u = s ⊗ u + t ⊗ u
by { shuffle_by_product }

theorem shuffle_associative s t u: (s ⊗ t) ⊗ u = s ⊗ (t ⊗ u)
proof
    (s ⊗ t) ⊗ u
  = { shuffle_by_product }
    fac * (((s ⊗ t) / fac) × (u / fac))
  = { shuffle_is_product }
    fac * ((s / fac) × ((t ⊗ u) / fac))
  = { shuffle_by_product }
    s ⊗ (t ⊗ u)
qed

-- The Catalan numbers count the binary trees with 0, 1, 2, … nodes.
def catalan = 1 ≺ catalan × catalan

theorem catalan_equation: catalan = const 1 + z × catalan ^^ 2
by { definition of catalan and Horner's rule }

theorem catalan_unique s: s = catalan
  assuming s = const 1 + z × s ^^ 2
proof
    s
  = { assumption }
    const 1 + z × s ^^ 2
  ⊂ { x = const 1 + z × x ^^ 2 has a unique solution }
    const 1 + z × catalan ^^ 2
  = { catalan_equation }
    catalan
qed

-- So `const 1 - const 2 × z × catalan` is a square root.
theorem catalan_root: (const 1 - const 2 × z × catalan) ^^ 2 = const 1 - const 4 × z
by { catalan_equation }
