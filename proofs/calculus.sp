-- Finite calculus: differences, sums and falling powers (section 4, figures 1 to 3).

import "streams.sp"

def Δ s = tail s - s
def Σ s = t where t = 0 ≺ t + s

-- @notation falling x n = x^{\underline{n}}
def falling x 0       = 1
def falling x (n + 1) = x * falling (x - 1) n

-- 4.1: a falling power gives up its first factor, or its last.
theorem falling_first x (n :: Nat): falling x (n + 1) = x * falling (x - 1) n
by { definition of falling }

theorem falling_last (s :: Stream Num) (n :: Nat): falling s (n + 1) = falling s n * (s - repeat n)
proof by induction on n
  case 0:
      falling s (0 + 1)
    = { definition of falling }
      falling s 0 * (s - repeat 0)
  case n + 1:
      falling s (n + 1 + 1)
    = { definition of falling }
      s * falling (s - 1) (n + 1)
    = { hypothesis }
      s * falling (s - 1) n * (s - 1 - repeat n)
    = { definition of falling }
      falling s (n + 1) * (s - repeat (n + 1))
qed

theorem falling_last_number (x :: Num) (n :: Nat): falling x (n + 1) = falling x n * (x - n)
proof by induction on n
  case 0:
      falling x (0 + 1)
    = { definition of falling }
      falling x 0 * (x - 0)
  case n + 1:
      falling x (n + 1 + 1)
    = { definition of falling }
      x * falling (x - 1) (n + 1)
    = { hypothesis }
      x * falling (x - 1) n * (x - 1 - n)
    = { definition of falling }
      falling x (n + 1) * (x - (n + 1))
qed

-- On a stream, the falling power works element by element.
theorem head_falling (s :: Stream Num) (n :: Nat): head (falling s n) = falling (head s) n
proof by induction on n
  case 0:
      head (falling s 0)
    = { definition of falling }
      falling (head s) 0
  case n + 1:
      head (falling s (n + 1))
    = { definition of falling }
      head s * head (falling (s - 1) n)
    = { hypothesis }
      head s * falling (head s - 1) n
    = { definition of falling }
      falling (head s) (n + 1)
qed

theorem tail_falling (s :: Stream Num) (n :: Nat): tail (falling s n) = falling (tail s) n
proof by induction on n
  case 0:
      tail (falling s 0)
    = { definition of falling }
      falling (tail s) 0
  case n + 1:
      tail (falling s (n + 1))
    = { definition of falling }
      tail s * tail (falling (s - 1) n)
    = { hypothesis }
      tail s * falling (tail s - 1) n
    = { definition of falling }
      falling (tail s) (n + 1)
qed

-- Figure 1, for numbers and for streams.
theorem to_falling_0 "converting to falling factorial powers" x: x ^ 0 = falling x 0
by { definition of falling }

theorem to_falling_1 "converting to falling factorial powers" x: x ^ 1 = falling x 1
by { definition of falling }

theorem to_falling_2 "converting to falling factorial powers" x: x ^ 2 = falling x 2 + falling x 1
by { definition of falling }

theorem to_falling_3 "converting to falling factorial powers" x:
  x ^ 3 = falling x 3 + 3 * falling x 2 + falling x 1
by { definition of falling }

theorem from_falling_0 "converting to ordinary powers" x: falling x 0 = x ^ 0
by { definition of falling }

theorem from_falling_1 "converting to ordinary powers" x: falling x 1 = x ^ 1
by { definition of falling }

theorem from_falling_2 "converting to ordinary powers" x: falling x 2 = x ^ 2 - x ^ 1
by { definition of falling }

theorem from_falling_3 "converting to ordinary powers" x:
  falling x 3 = x ^ 3 - 3 * x ^ 2 + 2 * x ^ 1
by { definition of falling }

-- Figure 2.
theorem Δ_tail "Δ law" s: Δ (tail s) = tail (Δ s)
by { definition of Δ }

theorem Δ_cons "Δ law" a s: Δ (a ≺ s) = head s - a ≺ Δ s
by { definition of Δ }

theorem Δ_interleave "Δ law" s t: Δ (s ⋎ t) = (t - s) ⋎ (tail s - t)
by { definition of Δ and abide law }

theorem Δ_constant "Δ law" c: Δ c = 0
  assuming c is constant
by { definition of Δ and c is constant }

theorem Δ_scale "Δ law" "Δ is linear" c s: Δ (c * s) = c * Δ s
  assuming c is constant
by { definition of Δ and c is constant }

theorem Δ_add "Δ law" "Δ is linear" s t: Δ (s + t) = Δ s + Δ t
by { definition of Δ }

theorem Δ_product "Δ law" "product rule" s t: Δ (s * t) = s * Δ t + Δ s * tail t
proof
    Δ (s * t)
  = { definition of Δ and * }
    tail s * tail t - s * t
  = { arithmetic }
    s * tail t - s * t + tail s * tail t - s * tail t
  = { distributivity }
    s * (tail t - t) + (tail s - s) * tail t
  = { definition of Δ }
    s * Δ t + Δ s * tail t
qed

theorem Δ_power "Δ law" c: Δ (c ^ nat) = (c - 1) * c ^ nat
  assuming c is constant
proof
    Δ (c ^ nat)
  = { definition of Δ }
    tail (c ^ nat) - c ^ nat
  = { c is constant and definition of nat }
    c ^ (nat + 1) - c ^ nat
  = { arithmetic }
    (c - 1) * c ^ nat
qed

-- The two calculations that lead to this law are in falling.sp.
theorem Δ_falling "Δ law" (n :: Nat): Δ (falling nat (n + 1)) = (repeat n + 1) * falling nat n
by { tail_falling, definition of nat, falling_first and falling_last }

-- 4.2: Δ undoes Σ.
theorem Δ_Σ s: Δ (Σ s) = s
proof
    Δ (Σ s) = s
  ⟺ { definition of Δ }
    tail (Σ s) - Σ s = s
  ⟺ { arithmetic }
    tail (Σ s) = Σ s + s
  ⟺ { definition of Σ }
    True
qed

-- 4.2: whatever satisfies the equation of a sum is that sum.
theorem Σ_unique s t: Σ s = t
  assuming t = 0 ≺ t + s
proof
    Σ s
  = { definition of Σ }
    0 ≺ Σ s + s
  ⊂ { x = 0 ≺ x + s has a unique solution }
    0 ≺ t + s
  = { assumption }
    t
qed

theorem happenstance "summation by happenstance" s t: t = 0 ≺ t + s ⟺ Σ s = t
proof
    t = 0 ≺ t + s
  ⟹ { Σ_unique }
    Σ s = t
  ⟹ { definition of Σ }
    t = 0 ≺ t + s
qed

theorem Σ_one: Σ 1 = nat
proof
    True
  ⟺ { definition of nat }
    nat = 0 ≺ nat + 1
  ⟺ { summation by happenstance }
    Σ 1 = nat
qed

-- 4.2.1: Σ undoes Δ, up to a constant.
theorem Σ_Δ s: Σ (Δ s) = s - repeat (head s)
proof
    Σ (Δ s)
  = { definition of Σ }
    0 ≺ Σ (Δ s) + Δ s
  ⊂ { x = 0 ≺ x + Δ s has a unique solution }
    0 ≺ s - repeat (head s) + Δ s
  = { definition of Δ and arithmetic }
    (head s ≺ tail s) - repeat (head s)
  = { extensionality }
    s - repeat (head s)
qed

theorem fundamental "Fundamental Theorem" s t: t = Δ s ⟺ Σ t = s - repeat (head s)
proof
    t = Δ s
  ⟹ { Σ_Δ }
    Σ t = s - repeat (head s)
  ⟹ { arithmetic }
    Δ (Σ t) = Δ s
  ⟹ { Δ (Σ t) = t }
    t = Δ s
qed

-- Figure 3.
theorem Σ_tail "summation law" "summation laws" s: Σ (tail s) = tail (Σ s) - repeat (head s)
proof
    Σ (tail s)
  = { definition of Σ }
    0 ≺ Σ (tail s) + tail s
  ⊂ { x = 0 ≺ x + tail s has a unique solution }
    0 ≺ tail (Σ s) - repeat (head s) + tail s
  = { definition of Σ and extensionality }
    Σ s + s - repeat (head s)
  = { definition of Σ }
    tail (Σ s) - repeat (head s)
qed

theorem Σ_cons "summation law" "summation laws" a s: Σ (a ≺ s) = 0 ≺ repeat a + Σ s
proof
    Σ (a ≺ s)
  = { definition of Σ }
    0 ≺ Σ (a ≺ s) + (a ≺ s)
  ⊂ { x = 0 ≺ x + (a ≺ s) has a unique solution }
    0 ≺ (0 ≺ repeat a + Σ s) + (a ≺ s)
  = { arithmetic }
    0 ≺ repeat a + (0 ≺ Σ s + s)
  = { definition of Σ }
    0 ≺ repeat a + Σ s
qed

theorem Σ_constant "summation law" "summation laws" c: Σ c = c * nat
  assuming c is constant
proof
    Σ c
  = { definition of Σ }
    0 ≺ Σ c + c
  ⊂ { x = 0 ≺ x + c has a unique solution }
    0 ≺ c * nat + c
  = { c is constant and definition of nat }
    c * nat
qed

theorem Σ_scale "summation law" "summation laws" "Σ is linear" c s: Σ (c * s) = c * Σ s
  assuming c is constant
proof
    Σ (c * s)
  = { definition of Σ }
    0 ≺ Σ (c * s) + c * s
  ⊂ { x = 0 ≺ x + c * s has a unique solution }
    0 ≺ c * Σ s + c * s
  = { c is constant and definition of Σ }
    c * Σ s
qed

theorem Σ_add "summation law" "summation laws" "Σ is linear" s t: Σ (s + t) = Σ s + Σ t
proof
    Σ (s + t)
  = { definition of Σ }
    0 ≺ Σ (s + t) + (s + t)
  ⊂ { x = 0 ≺ x + (s + t) has a unique solution }
    0 ≺ (Σ s + Σ t) + (s + t)
  = { definition of Σ }
    Σ s + Σ t
qed

theorem Σ_by_parts "summation by parts" s t:
  Σ (s * Δ t) = s * t - Σ (Δ s * tail t) - repeat (head (s * t))
proof
    True
  ⟺ { product rule }
    s * Δ t + Δ s * tail t = Δ (s * t)
  ⟺ { Fundamental Theorem }
    Σ (s * Δ t + Δ s * tail t) = s * t - repeat (head (s * t))
  ⟺ { Σ is linear }
    Σ (s * Δ t) + Σ (Δ s * tail t) = s * t - repeat (head (s * t))
  ⟺ { arithmetic }
    Σ (s * Δ t) = s * t - Σ (Δ s * tail t) - repeat (head (s * t))
qed

-- The rule for ⋎ takes three parts: sum the difference, solve for s and t, substitute.
theorem Σ_interleaved_differences s t: Σ ((t - s) ⋎ (tail s - t)) = (s ⋎ t) - repeat (head s)
proof
    True
  ⟺ { Δ law }
    (t - s) ⋎ (tail s - t) = Δ (s ⋎ t)
  ⟺ { Fundamental Theorem and head (s ⋎ t) = head s }
    Σ ((t - s) ⋎ (tail s - t)) = (s ⋎ t) - repeat (head s)
qed

theorem differences_solved s t x y:
  t - s = x and tail s - t = y ⟺ s = Σ x + Σ y and t = x + Σ x + Σ y
  assuming head s = 0
proof
    t - s = x and tail s - t = y
  ⟺ { arithmetic }
    tail s - s = x + y and t = x + s
  ⟺ { definition of Δ }
    Δ s = x + y and t = x + s
  ⟺ { Δ (Σ u) = u, Σ_Δ, Σ is linear and assumption }
    s = Σ x + Σ y and t = x + Σ x + Σ y
qed

theorem Σ_interleave "summation law" "summation laws" s t: Σ (s ⋎ t) = (Σ s + Σ t) ⋎ (s + Σ s + Σ t)
proof
    Σ (s ⋎ t)
  = { definition of Σ }
    Σ (((s + Σ s + Σ t) - (Σ s + Σ t)) ⋎ (tail (Σ s + Σ t) - (s + Σ s + Σ t)))
  = { Σ_interleaved_differences }
    ((Σ s + Σ t) ⋎ (s + Σ s + Σ t)) - repeat (head (Σ s + Σ t))
  = { definition of Σ }
    (Σ s + Σ t) ⋎ (s + Σ s + Σ t)
qed

theorem Σ_power "summation law" "summation laws" c: Σ (c ^ nat) = (c ^ nat - 1) / (c - 1)
  assuming c is constant and head c ≠ 1
proof
    Σ (c ^ nat)
  = { definition of Σ }
    0 ≺ Σ (c ^ nat) + c ^ nat
  ⊂ { x = 0 ≺ x + c ^ nat has a unique solution }
    0 ≺ (c ^ nat - 1) / (c - 1) + c ^ nat
  = { c is constant and definition of nat }
    (c ^ nat - 1) / (c - 1)
qed

theorem Σ_falling "summation law" "summation laws" (n :: Nat):
  Σ (falling nat n) = falling nat (n + 1) / (repeat n + 1)
proof
    Σ (falling nat n)
  = { Δ_falling }
    Σ (Δ (falling nat (n + 1)) / (repeat n + 1))
  = { Σ is linear }
    Σ (Δ (falling nat (n + 1))) / (repeat n + 1)
  = { Σ_Δ }
    (falling nat (n + 1) - repeat (head (falling nat (n + 1)))) / (repeat n + 1)
  = { definition of falling and nat }
    falling nat (n + 1) / (repeat n + 1)
qed

-- 4.2.3: a sum in terms of the sum of the tail.
theorem perturbation s: Σ s = Σ (tail s) - s + repeat (head s)
proof
    True
  ⟺ { definition of Δ }
    tail s - s = Δ s
  ⟺ { Fundamental Theorem }
    Σ (tail s - s) = s - repeat (head s)
  ⟺ { Σ is linear }
    Σ (tail s) - Σ s = s - repeat (head s)
  ⟺ { arithmetic }
    Σ s = Σ (tail s) - s + repeat (head s)
qed
