-- McIlroy's identity: the reciprocal of the series of e to the x is that of e to the -x (section 6).

import "streams.sp"

-- Dividing by nat' and prepending a number integrates a series.
def exp_series = 1 ≺ exp_series / nat'
def exp_minus  = 1 ≺ -exp_minus / nat'

-- These are the intended series: coefficient n is 1 / n!, and the second has -x for x.
theorem exp_coefficients: exp_series * fac = 1
proof
    exp_series * fac
  = { definition of exp_series and fac }
    1 ≺ exp_series * fac
  ⊂ { x = 1 ≺ x has a unique solution }
    1 ≺ 1
  = { definition of repeat }
    1
qed

theorem exp_minus_alternates: exp_minus = (-1) ^ nat * exp_series
proof
    exp_minus
  = { definition of exp_minus }
    1 ≺ -exp_minus / nat'
  ⊂ { x = 1 ≺ -x / nat' has a unique solution }
    1 ≺ -((-1) ^ nat * exp_series) / nat'
  = { definition of nat and exp_series }
    (-1) ^ nat * exp_series
qed

-- nat * s is z times the derivative of s, so it obeys the product rule.
theorem leibniz s t: nat * (s × t) = (nat * s) × t + s × (nat * t)
proof
    nat * (s × t)
  = { definition of nat and × }
    0 ≺ repeat (head s) * nat' * tail t + tail s × t + nat * (tail s × t)
  ⊂ { x s = 0 ≺ repeat (head s) * nat' * tail t + tail s × t + x (tail s) has a unique solution }
    0 ≺ repeat (head s) * nat' * tail t + tail s × t + ((nat * tail s) × t + tail s × (nat * t))
  = { arithmetic }
    (0 ≺ (nat * tail s + tail s) × t) + (0 ≺ repeat (head s) * nat' * tail t + tail s × (nat * t))
  = { definition of nat and × }
    (nat * s) × t + s × (nat * t)
qed

theorem exp_derivative: nat * exp_series = z × exp_series
proof
    nat * exp_series
  = { definition of nat and exp_series }
    0 ≺ exp_series
  = { Horner's rule }
    z × exp_series
qed

theorem exp_minus_derivative: nat * exp_minus = -(z × exp_minus)
proof
    nat * exp_minus
  = { definition of nat and exp_minus }
    -(0 ≺ exp_minus)
  = { Horner's rule }
    -(z × exp_minus)
qed

theorem exp_product_derivative: nat * (exp_series × exp_minus) = 0
proof
    nat * (exp_series × exp_minus)
  = { leibniz }
    (nat * exp_series) × exp_minus + exp_series × (nat * exp_minus)
  = { exp_derivative and exp_minus_derivative }
    (z × exp_series) × exp_minus + exp_series × (-(z × exp_minus))
  = { arithmetic }
    0
qed

-- A series whose derivative vanishes is a constant.
theorem exp_product: exp_series × exp_minus = const 1
proof
    exp_series × exp_minus
  = { definition of exp_series and exp_minus }
    1 ≺ tail (exp_series × exp_minus)
  = { definition of nat }
    1 ≺ tail (nat * (exp_series × exp_minus)) / nat'
  = { exp_product_derivative }
    1 ≺ 0
  = { definition of const }
    const 1
qed

theorem exp_reciprocal: const 1 ÷ exp_series = exp_minus
proof
    const 1 ÷ exp_series
  = { exp_product }
    exp_series × exp_minus ÷ exp_series
  = { head exp_series = 1 and arithmetic }
    exp_minus
qed
