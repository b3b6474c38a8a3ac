-- Closed forms of particular sums (section 4.2).

import "bits.sp"
import "calculus.sp"
import "carry.sp"

theorem Σ_fib: Σ fib = fib' - 1
proof
    fib' - 1
  = { definition of fib' }
    (1 ≺ fib' + fib) - 1
  = { arithmetic }
    0 ≺ (fib' - 1) + fib
  ⊂ { x = 0 ≺ x + fib has a unique solution }
    0 ≺ Σ fib + fib
  = { definition of Σ }
    Σ fib
qed

-- 4.2.2: a polynomial is summed by way of falling powers.
theorem Σ_squares: Σ (nat ^ 2) = 1 / 6 * (nat - 1) * nat * (2 * nat - 1)
proof
    Σ (nat ^ 2)
  = { converting to falling factorial powers }
    Σ (falling nat 2 + falling nat 1)
  = { summation laws }
    1 / 3 * falling nat 3 + 1 / 2 * falling nat 2
  = { converting to ordinary powers }
    1 / 3 * (nat ^ 3 - 3 * nat ^ 2 + 2 * nat) + 1 / 2 * (nat ^ 2 - nat)
  = { arithmetic }
    1 / 6 * (nat - 1) * nat * (2 * nat - 1)
qed

-- 4.2.2: a product is summed by parts.
theorem Σ_weighted c: Σ (nat * c ^ nat) = (((c - 1) * nat - c) * c ^ nat + c) / (c - 1) ^ 2
  assuming c is constant and head c ≠ 1
proof
    Σ (nat * c ^ nat)
  = { Δ (c ^ nat) = (c - 1) * c ^ nat }
    Σ (nat * Δ (c ^ nat) / (c - 1))
  = { Σ is linear }
    Σ (nat * Δ (c ^ nat)) / (c - 1)
  = { summation by parts and definition of nat }
    (nat * c ^ nat - Σ (Δ nat * tail (c ^ nat))) / (c - 1)
  = { Δ nat = 1, c is constant, definition of nat and Σ is linear }
    (nat * c ^ nat - c * Σ (c ^ nat)) / (c - 1)
  = { summation law }
    (nat * c ^ nat - c * (c ^ nat - 1) / (c - 1)) / (c - 1)
  = { arithmetic }
    (((c - 1) * nat - c) * c ^ nat + c) / (c - 1) ^ 2
qed

-- 4.2.2, omitted in the paper: counting up sets one bit and clears carry bits.
theorem carry_from_ones: ones + 1 - tail ones = carry
proof
    ones + 1 - tail ones
  = { ones_fractal }
    (ones ⋎ ones + 1) + 1 - tail (ones ⋎ ones + 1)
  = { definition of ⋎ and abide law }
    0 ⋎ (ones + 1 - tail ones) + 1
  ⊂ { x = 0 ⋎ x + 1 has a unique solution }
    0 ⋎ carry + 1
  = { definition of carry }
    carry
qed

theorem ones_from_carry: ones = 0 ≺ ones + 1 - carry
proof
    ones
  = { definition of ones }
    0 ≺ ones + 1 - (ones + 1 - tail ones)
  = { carry_from_ones }
    0 ≺ ones + 1 - carry
qed

-- 4.2.2: the sum of the carries, first by happenstance.
theorem Σ_carry: Σ carry = nat - ones
proof
    True
  ⟺ { ones_from_carry }
    ones = 0 ≺ ones + (1 - carry)
  ⟺ { summation by happenstance }
    Σ (1 - carry) = ones
  ⟺ { arithmetic, Σ is linear and Σ 1 = nat }
    Σ carry = nat - ones
qed

-- Then by the rule for ⋎.
theorem Σ_carry_fractal "property of Σ carry": Σ carry = (Σ carry ⋎ Σ carry) + (nat ⋎ nat)
proof
    Σ carry
  = { definition of carry }
    Σ (0 ⋎ carry + 1)
  = { summation law }
    Σ (carry + 1) ⋎ Σ (carry + 1)
  = { Σ is linear and Σ 1 = nat }
    (Σ carry + nat) ⋎ (Σ carry + nat)
  = { abide law }
    (Σ carry ⋎ Σ carry) + (nat ⋎ nat)
qed

theorem Σ_carry_by_interleaving: nat - Σ carry = ones
proof
    nat - Σ carry
  = { property of nat and property of Σ carry }
    (2 * nat ⋎ 2 * nat + 1) - ((Σ carry ⋎ Σ carry) + (nat ⋎ nat))
  = { arithmetic }
    (nat - Σ carry) ⋎ (nat - Σ carry) + 1
  ⊂ { x = x ⋎ x + 1 has a unique solution given head x = 0 }
    ones ⋎ ones + 1
  = { ones_fractal }
    ones
qed

-- 4.2.3: perturbation gives an equation for the sum, which the next theorem solves.
theorem Σ_weighted_equation c:
  Σ (nat * c ^ nat) = c * Σ (nat * c ^ nat) + c * (c ^ nat - 1) / (c - 1) - nat * c ^ nat
  assuming c is constant and head c ≠ 1
proof
    Σ (nat * c ^ nat)
  = { perturbation, head (nat * c ^ nat) = 0 }
    Σ (tail (nat * c ^ nat)) - nat * c ^ nat
  = { definition of nat }
    Σ ((nat + 1) * c ^ (nat + 1)) - nat * c ^ nat
  = { summation law }
    c * Σ (nat * c ^ nat) + c * Σ (c ^ nat) - nat * c ^ nat
  = { summation law }
    c * Σ (nat * c ^ nat) + c * (c ^ nat - 1) / (c - 1) - nat * c ^ nat
qed

theorem Σ_weighted_by_perturbation c:
  Σ (nat * c ^ nat) = (((c - 1) * nat - c) * c ^ nat + c) / (c - 1) ^ 2
  assuming c is constant and head c ≠ 1
proof
    True
  ⟺ { Σ_weighted_equation }
    Σ (nat * c ^ nat) = c * Σ (nat * c ^ nat) + c * (c ^ nat - 1) / (c - 1) - nat * c ^ nat
  ⟺ { arithmetic }
    (c - 1) * Σ (nat * c ^ nat) = nat * c ^ nat - c * (c ^ nat - 1) / (c - 1)
  ⟺ { arithmetic }
    Σ (nat * c ^ nat) = (((c - 1) * nat - c) * c ^ nat + c) / (c - 1) ^ 2
qed

-- 4.2.3: Σ by recursion on its argument.
def Σ₂ s = 0 ≺ repeat (head s) + Σ₂ (tail s)

theorem Σ_second_order s: Σ s = Σ₂ s
proof
    Σ s
  = { extensionality }
    Σ (head s ≺ tail s)
  = { Σ_cons }
    0 ≺ repeat (head s) + Σ (tail s)
  ⊂ { x s = 0 ≺ repeat (head s) + x (tail s) has a unique solution }
    0 ≺ repeat (head s) + Σ₂ (tail s)
  = { definition of Σ₂ }
    Σ₂ s
qed
