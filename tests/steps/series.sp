-- Steps in the ring of power series.

def nat = 0 ≺ nat + 1
def fib = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
def Σ s = 0 ≺ Σ s + s
def catalan = 1 ≺ catalan × catalan

theorem shift s: z × s = 0 ≺ s by { Horner's rule }
theorem shift_twice s: z ^^ 2 × s = 0 ≺ 0 ≺ s by { Horner's rule }
theorem polynomial: (const 1 + z) ^^ 3 = 1 ≺ 3 ≺ 3 ≺ 1 ≺ 0 by { arithmetic }
theorem horner_twice s: s = const (head s) + z × (const (head (tail s)) + z × tail (tail s))
by { Horner's rule }
theorem product_step s t: s × t = head s * head t ≺ tail s × t + repeat (head s) * tail t by { × }
theorem other_step s t: tail (s × t) = s × tail t + const (head t) × tail s by { Horner's rule }
theorem scaling s t: (2 * s) × t = s × (t + t) by { arithmetic }
theorem scaling_inside a s t u: (const a × s × t) * u = repeat a * u * (t × s) by { arithmetic }
theorem constant_scales c s t: (c * s) × t = c * (s × t) assuming c is constant by { arithmetic }
theorem halved s: s ÷ const 2 = s / 2 by { arithmetic }
theorem by_a_number a s: s ÷ const a = s / repeat a by { arithmetic }
theorem pointwise: (const 1 + z) * (const 1 + z) = const 1 + z by { arithmetic }
theorem constants a b: const a * const b = const a × const b by { arithmetic }
theorem exponents s (m n :: Nat): s ^^ (m + n + 1) = s ^^ m × s × s ^^ n by { arithmetic }
theorem bases a s (n :: Nat): (const a × s) ^^ n = const (a ^ n) × s ^^ n by { arithmetic }
theorem unit_power (n :: Nat): const 1 ^^ n = const 1 by { arithmetic }
theorem cancels s t: s × t ÷ t = s assuming head t ≠ 0 by { arithmetic }
theorem twice_inverted s: recip (recip s) = s assuming head s ≠ 0 by { arithmetic }
theorem reciprocal_step s:
  recip s = recip (head s) ≺ repeat (-recip (head s)) * (tail s × recip s)
by { definition of recip }
theorem fractions:
  const 1 ÷ (const 1 - z) + const 1 ÷ (const 1 + z) = const 2 ÷ (const 1 - z ^^ 2)
by { arithmetic }
theorem three_fractions:
  const 2 × z ^^ 2 ÷ ((const 1 - z) × (const 1 - const 2 × z) × (const 1 - const 3 × z))
    = recip (const 1 - z) - const 2 ÷ (const 1 - const 2 × z) + recip (const 1 - const 3 × z)
by { arithmetic }
theorem ones: 1 = recip (const 1 - z) by { Horner's rule }
theorem sums s: Σ s × (const 1 - z) = z × s by { definition of Σ }
theorem naturals: nat = z ÷ (const 1 - z) ^^ 2 by { definition of nat }
theorem fibonacci: fib = z ÷ (const 1 - z - z ^^ 2) by { definition of fib and fib' }
theorem quadratic: (const 1 - const 2 × z × catalan) ^^ 2 = const 1 - const 4 × z
by { definition of catalan }
theorem solved s t: s = t + z × s ⟺ s = t ÷ (const 1 - z) by { arithmetic }
theorem z_cancels s t: z × s = z × t ⟺ s = t by { Horner's rule }
theorem repeated a: repeat a = const a ÷ (const 1 - z) by { arithmetic }
theorem factor_cancels s t u: u × s = u × t ⟺ s = t assuming head u ≠ 0 by { arithmetic }
theorem positive_cancels s t: (nat + 1) * s = (nat + 1) * t ⟺ s = t by { arithmetic }
theorem same_equation s t: t = z × (t + s) ⟺ Σ s = t by { definition of Σ }
theorem across_the_rings s t:
  nat * (s × t) - (nat * s) × t - s × (nat * t)
    = 0 ≺ nat * (tail s × t) - (nat * tail s) × t - tail s × (nat * t)
by { definition of nat and × }
theorem sum_of_a_product s t: Σ (s × t) = Σ s × t by { definition of Σ }
theorem scaled_halves s t: (s ⋎ t) × const 2 = 2 * s ⋎ 2 * t by { abide law }
theorem commuted s t: 1 ≺ tail (t × s) = 1 ≺ tail (nat * (s × t)) / (nat + 1) by { definition of nat }
theorem other_factor s t:
  (0 ≺ t × (nat * tail s + tail s)) + (0 ≺ tail s × (t * nat) + tail t * (nat + 1) * repeat (head s))
    = (t * nat) × s + (s * nat) × t
by { definition of nat and × }

def D s = (nat + 1) * tail s

theorem z_in_the_middle s u: tail (s × z × u) = s × u by { arithmetic }
theorem z_twice s u: tail (tail (z × s × (u × z))) = u × s by { arithmetic }
theorem z_in_a_sum s u: tail (s × (z + z × u)) = s + s × u by { arithmetic }
theorem z_cancels_throughout s u:
  z × D (s × u) = z × D s × u + s × z × D u ⟺ D (s × u) = D s × u + s × D u
by { arithmetic }
theorem z_squared_cancels s t: s × z ^^ 2 = z × t × z ⟺ s = t by { arithmetic }
theorem tail_of_a_power s (n :: Nat):
  tail (s ^^ (n + 1)) = repeat (head s) * tail (s ^^ n) + tail s × s ^^ n
by { arithmetic }
theorem tail_of_a_power_of_z s (n :: Nat): tail (s × z ^^ (n + 1)) = z ^^ n × s by { arithmetic }

theorem factor_of_zero s t: s × t = 0 ⟺ t = 0 assuming head s ≠ 0 by { arithmetic }
