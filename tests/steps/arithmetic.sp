-- Steps that the laws of a field and of ^ justify.

def nat = 0 ≺ nat + 1
def fac = 1 ≺ (nat + 1) * fac
def square x = x * x
def φ = (1 + sqrt 5) / 2
def ψ = (1 - sqrt 5) / 2

theorem cube a b c: (a + b + c) ^ 3 = (a + b + c) * (c + b + a) ^ 2 by { arithmetic }
theorem generic x y: square (x + y) = square x + 2 * x * y + square y by { arithmetic }
theorem generic_on_streams: square (nat + 1) = nat ^ 2 + 2 * nat + 1 by { arithmetic }
theorem halves (s :: Stream Num): s / 2 + s / 2 = s by { arithmetic }
theorem by_zero (a :: Num): a / (a - a) = 0 by { arithmetic }
theorem zero_to_zero: 0 ^ 0 = 1 by { arithmetic }
theorem large: 2 ^ 200 - 4 ^ 100 = 0 by { arithmetic }

theorem sum_of_exponents (m n :: Nat) a: a ^ (m + n + 2) = a * a ^ n * a ^ m * a by { arithmetic }
theorem product_of_exponents (m n :: Nat) a: (a ^ m) ^ n = (a ^ n) ^ m by { arithmetic }
theorem mixed_exponent (m n :: Nat) a: a ^ ((m + 1) * (n + 2)) = (a ^ (m + 1)) ^ n * (a * a ^ m) ^ 2
by { arithmetic }
theorem product_of_bases (n :: Nat) a b: (2 * a * b) ^ n = b ^ n * 2 ^ n * a ^ n by { arithmetic }
theorem composite_base: 12 ^ nat = 3 ^ nat * 2 ^ (2 * nat) by { arithmetic }
theorem even_sign: (-1) ^ (2 * nat) = 1 by { arithmetic }
theorem sign_squared: (-1) ^ nat * (-1) ^ nat = 1 by { arithmetic }
theorem negative_base: (-2) ^ (nat + 1) = -2 * (-1) ^ nat * 2 ^ nat by { arithmetic }
theorem fraction_base: (1 / 2) ^ nat * 2 ^ nat = 1 by { arithmetic }
theorem fraction_power: (2 / 3) ^ nat = 2 ^ nat / 3 ^ nat by { arithmetic }
theorem one_power: 1 ^ nat = 1 by { arithmetic }
theorem zero_power: 0 ^ (nat + 1) = 0 by { arithmetic }
theorem sum_base (s :: Stream Num): (s ^ 2 + 2 * s + 1) ^ nat = (s + 1) ^ (2 * nat) by { arithmetic }
theorem conjugate_bases (s :: Stream Num): (s - 1) ^ nat * (s + 1) ^ nat = (s ^ 2 - 1) ^ nat
by { arithmetic }
theorem repeated_power a (n :: Nat): repeat (a ^ n) = repeat a ^ repeat n by { arithmetic }
theorem repeated_quotient a b: repeat (a / b) = repeat a / repeat b by { arithmetic }
theorem tower (n :: Nat): 2 ^ 2 ^ (n + 1) = (2 ^ 2 ^ n) ^ 2 by { arithmetic }

theorem positive: (nat + 1) / (nat + 1) = 1 by { arithmetic }
theorem positive_by_recursion: nat * fac / fac = nat by { arithmetic }
theorem factorial_step: (nat + 1) / ((nat + 1) * fac) = 1 / fac by { arithmetic }
theorem telescope: 1 / (nat + 1) - 1 / (nat + 2) = 1 / ((nat + 1) * (nat + 2)) by { arithmetic }
theorem expanded: 1 / (nat + 1) - 1 / (nat + 2) = 1 / (nat ^ 2 + 3 * nat + 2) by { arithmetic }
theorem power_cancels: 2 ^ (nat + 1) / 2 ^ nat = 2 by { arithmetic }
theorem scaled_divisor (n :: Nat): (n + 1) / (2 * n + 2) = 1 / 2 by { arithmetic }
theorem unconditional a b c: a / b / c = a / (c * b) by { arithmetic }
theorem flipped a b: a / (1 / b) = a * b by { arithmetic }
theorem negated a b c: a / (b - c) = -a / (c - b) by { arithmetic }
theorem assumed (a b :: Num): (a ^ 2 - b ^ 2) / (a - b) = a + b assuming b ≠ a by { arithmetic }
theorem common_denominator (a b :: Num): 1 / a + 1 / b = (a + b) / (a * b)
  assuming a ≠ 0 and b ≠ 0
by { arithmetic }
theorem assumed_power (a :: Num) (n :: Nat): a ^ (n + 1) / a ^ n = a assuming a ≠ 0 by { arithmetic }
theorem assumed_product (a b :: Num): a * b / b = a assuming a * b ≠ 0 by { arithmetic }
theorem compound (a :: Num): 1 / (1 - 1 / a) = a / (a - 1) assuming a ≠ 0 and a ≠ 1 by { arithmetic }
theorem compound_positive: 1 / (1 + 1 / (nat + 1)) = (nat + 1) / (nat + 2) by { arithmetic }
theorem constant_divisor c s: s * (1 - c) ^ 2 / (c - 1) = s * (c - 1)
  assuming c is constant and head c ≠ 1
by { arithmetic }

theorem golden: φ ^ 2 = φ + 1 by { arithmetic }
theorem golden_inverse: 1 / φ = -ψ by { arithmetic }
theorem golden_powers: repeat φ ^ nat * repeat ψ ^ nat = (-1) ^ nat by { arithmetic }
theorem golden_step: repeat φ ^ (nat + 2) = repeat φ ^ (nat + 1) + repeat φ ^ nat by { arithmetic }
theorem roots: sqrt 8 * sqrt 3 = 2 * sqrt 6 by { arithmetic }
theorem whole_root: sqrt 49 + sqrt 0 + sqrt 1 = 8 by { arithmetic }
theorem rationalised: 1 / (sqrt 2 + sqrt 3) = sqrt 3 - sqrt 2 by { arithmetic }
theorem root_power (n :: Nat): sqrt 2 ^ (2 * n) = 2 ^ n by { arithmetic }
