-- Generating functions (sections 5.1 to 5.3, figure 4).

import "calculus.sp"

theorem horner s: s = const (head s) + z × tail s
by { Horner's rule }

theorem z_shifts s: z × s = 0 ≺ s
by { Horner's rule }

theorem recip_inverse s: s × recip s = const 1
  assuming head s ≠ 0
by { arithmetic }

-- Figure 4.
theorem const_scales k s: const k × s = repeat k * s
by { Horner's rule }

theorem gf_repeat a: repeat a = const a ÷ (const 1 - z)
proof
    True
  ⟺ { definition of repeat }
    repeat a = a ≺ repeat a
  ⟺ { Horner's rule }
    repeat a = const a + z × repeat a
  ⟺ { arithmetic }
    const 1 × repeat a - z × repeat a = const a
  ⟺ { arithmetic }
    (const 1 - z) × repeat a = const a
  ⟺ { arithmetic }
    repeat a = const a ÷ (const 1 - z)
qed

theorem geometric_equation a: repeat a ^ nat = const 1 + z × const a × repeat a ^ nat
proof
    repeat a ^ nat
  = { definition of ^ and nat }
    1 ≺ repeat a * repeat a ^ nat
  = { Horner's rule and repeat k * s = const k × s }
    const 1 + z × const a × repeat a ^ nat
qed

theorem gf_geometric a: repeat a ^ nat = const 1 ÷ (const 1 - const a × z)
proof
    True
  ⟺ { geometric_equation }
    repeat a ^ nat = const 1 + z × const a × repeat a ^ nat
  ⟺ { arithmetic }
    repeat a ^ nat = const 1 ÷ (const 1 - const a × z)
qed

theorem gf_Σ s: Σ s = s × z ÷ (const 1 - z)
proof
    True
  ⟺ { definition of Σ }
    Σ s = 0 ≺ Σ s + s
  ⟺ { Horner's rule }
    Σ s = z × (Σ s + s)
  ⟺ { arithmetic }
    Σ s = s × z ÷ (const 1 - z)
qed

theorem gf_nat: nat = z ÷ (const 1 - z) ^^ 2
proof
    nat
  = { Σ_one }
    Σ (repeat 1)
  = { gf_Σ and definition of repeat }
    z ÷ (const 1 - z) ^^ 2
qed

-- 5.3: the Fibonacci numbers.
theorem gf_fib: fib = z ÷ (const 1 - z - z ^^ 2)
proof
    True
  ⟺ { fib_recurrence }
    fib = 0 ≺ fib + (1 ≺ fib)
  ⟺ { Horner's rule }
    fib = z × (fib + (const 1 + z × fib))
  ⟺ { arithmetic }
    fib = z ÷ (const 1 - z - z ^^ 2)
qed
