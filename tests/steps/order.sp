-- Steps by the linear arithmetic of an ordered field, with what Nat, Int and floor add.

def nat = 0 ≺ nat + 1
def Σ s = 0 ≺ Σ s + s
def merge s t = if head s ≤ head t then head s ≺ merge (tail s) t else head t ≺ merge s (tail t)

theorem scaled (a b :: Num): (2 * a ≤ 2 * b) = (a ≤ b) by { arithmetic }
theorem asymmetric (a b :: Num): (a < b && b < a) = False by { arithmetic }
theorem total (a b :: Num): (a < b || a == b || a > b) = True by { arithmetic }
theorem transitive (a b c :: Num): a < c assuming a < b and b ≤ c by { assumption }
theorem uncited (a b :: Num): a < (a + b) / 2 assuming a < b by { arithmetic }
theorem antisymmetric (a b :: Num) f: f a + 1 = 1 + f b assuming a ≤ b and b ≤ a by { assumption }
theorem unequal (a b :: Num): a < b assuming a ≤ b and a ≠ b by { assumption }
theorem equivalent (a b :: Num): a < b ⟺ 0 < 3 * (b - a) by { arithmetic }
theorem from_an_equation (a b c :: Num): a < c assuming a + b = c and b > 0 by { assumption }

theorem least (a b :: Num): min a b = (if b ≤ a then b else a) by { arithmetic }
theorem associative (a b c :: Num): max a (max b c) = max (max a b) c by { arithmetic }
theorem lattice (a b c :: Num): min a (max b c) = max (min a b) (min a c) by { arithmetic }
theorem triangle (a b :: Num): abs (a + b) ≤ abs a + abs b by { arithmetic }
theorem near (a :: Num): a < 1 assuming abs a < 1 by { assumption }
theorem halfway (a b :: Num): max a b = (a + b + abs (a - b)) / 2 by { arithmetic }
theorem absolute_product (a b :: Num): abs (a * b) = abs a * abs b by { arithmetic }

theorem successor (m n :: Nat): m + 1 ≤ n assuming m < n by { assumption }
theorem not_zero (n :: Nat): 1 ≤ n assuming n ≠ 0 by { assumption }
theorem both_zero (m n :: Nat): m = 0 assuming m + n = 0 by { assumption }
theorem parities (j k :: Int): (2 * j == 2 * k + 1) = False by { arithmetic }
theorem rounded (j k :: Int): (2 * j < 2 * k + 1) = (j ≤ k) by { arithmetic }
theorem lengths as: 0 < length (1 : as) by { arithmetic }

theorem floor_bounds (a :: Num): floor a ≤ a and a < floor a + 1 by { arithmetic }
theorem floor_of_a_sum (a :: Num) (k :: Int): floor (a + k) = floor a + k by { arithmetic }
theorem floor_twice (a :: Num): floor (floor a) = floor a by { arithmetic }
theorem monotone (a b :: Num): floor a ≤ floor b assuming a ≤ b by { assumption }
theorem hermite (a :: Num): floor a + floor (a + 1 / 2) = floor (2 * a) by { arithmetic }
theorem numerals: 17 `div` 5 = 3 and (-17) `mod` 5 = 3 and floor (7 / 2) = 3 by { arithmetic }
theorem odd_half (n :: Nat): (2 * n + 1) `div` 2 = n and (2 * n + 1) `mod` 2 = 1 by { arithmetic }
theorem halves (n :: Nat): n `div` 2 + (n + 1) `div` 2 = n by { arithmetic }
theorem alternates (n :: Nat): (n + 1) `mod` 2 = 1 - n `mod` 2 by { arithmetic }
theorem quarter (n :: Nat): n `div` 2 `div` 2 = n `div` 4 by { arithmetic }
theorem remainders (m n :: Nat): (m `mod` 3 + n) `mod` 3 = (m + n) `mod` 3 by { arithmetic }
theorem coarser (n :: Nat): n `mod` 4 `mod` 2 = n `mod` 2 by { arithmetic }
theorem small (n :: Nat): n `mod` 7 = n assuming n < 7 by { assumption }
theorem square_parity (n :: Nat): (n * n) `mod` 2 = n `mod` 2 by { arithmetic }
theorem sign_by_parity (n :: Nat): (-1) ^ n = 1 - 2 * (n `mod` 2) by { arithmetic }
theorem any_divisor (m n :: Nat): m `mod` (n + 1) < n + 1 by { arithmetic }
theorem period (m n :: Nat): (m + n + 1) `mod` (n + 1) = m `mod` (n + 1) by { arithmetic }

theorem cancels (a b :: Num): a * b / b = a assuming b > 0 by { assumption }
theorem negative_cancels (a b :: Num): a * b / b = a assuming b < 0 by { assumption }
theorem positive_factor (a b c :: Num): (a * c < b * c) = (a < b) assuming c > 0 by { assumption }
theorem cleared (a b c :: Num): a / c < b ⟺ a < b * c assuming c > 0 by { arithmetic }
theorem product (a b :: Num): 0 ≤ a * b assuming 0 ≤ a and 0 ≤ b by { assumption }
theorem square (a :: Num): 0 ≤ a ^ 2 by { arithmetic }
theorem inverse (a :: Num): 0 < 1 / a assuming 0 < a by { assumption }
theorem power (a :: Num) (k :: Int): 0 < a ^ k assuming 0 < a by { assumption }
theorem plainly_positive (a :: Num): (abs a + 1) / (abs a + 1) = 1 by { arithmetic }
theorem guarded (a :: Num): (if a == 0 then 1 else a / a) = 1 by { conditional }

theorem stream_chain (s t u :: Stream Num): s < u assuming s < t and t ≤ u by { assumption }
theorem stream_cancels (s t :: Stream Num): s * (t / s) = t assuming s > 0 by { assumption }
theorem under_a_sum (s t :: Stream Num): Σ (s * t / s) = Σ t assuming s > 0 by { assumption }
theorem heads s t: head s < head t and tail s < tail t assuming s < t by { assumption }
theorem from_parts (s t :: Stream Num): s ≤ t assuming head s ≤ head t and tail s ≤ tail t by { assumption }
theorem increasing s: head s < head (tail (tail s)) assuming s < tail s by { assumption }
theorem consed s t: 0 ≺ s < 1 ≺ t assuming s < t by { assumption }
theorem woven s t u v: s ⋎ u ≤ t ⋎ v assuming s ≤ t and u ≤ v by { assumption }
theorem naturals: 0 ≤ nat and nat < 2 * nat + 1 by { arithmetic }
theorem stream_least (s t :: Stream Num): min s t + max s t = s + t by { arithmetic }
theorem stream_parity: (2 * nat ⋎ 2 * nat + 1) `mod` 2 = 0 ⋎ 1 by { arithmetic }
theorem stream_alternates: (nat + 1) `mod` 2 = 1 - nat `mod` 2 by { arithmetic }
theorem either_type a b: min a b ≤ max a b by { arithmetic }
theorem either_cancels a b: a * b / b = a assuming b > 0 by { assumption }
theorem either_on_streams: min nat 1 ≤ max nat 1 by { either_type }

theorem merged s t:
  merge (2 * s) (2 * t)
    = (if head s ≤ head t then 2 * head s ≺ merge (2 * tail s) (2 * t)
       else 2 * head t ≺ merge (2 * s) (2 * tail t))
by { definition of merge }

theorem negative_power (a :: Num) (n :: Nat): a ^ (-n) = 1 / a ^ n by { arithmetic }
theorem integer_exponents (a :: Num) (j k :: Int): a ^ (j + k) = a ^ j * a ^ k assuming a ≠ 0 by { arithmetic }
theorem halving: 2 ^ (1 - nat) = 2 * (1 / 2) ^ nat by { arithmetic }
theorem halving_step: tail (2 ^ (-nat)) = 2 ^ (-nat) / 2 by { definition of nat }
theorem one_less (a :: Num) (n :: Nat): a * a ^ (n - 1) = a ^ n assuming 1 ≤ n by { assumption }
theorem negative_series s (n :: Nat): s ^^ (-n) × s ^^ n = const 1 assuming head s ≠ 0 by { arithmetic }
theorem reciprocal_series s: s ^^ (-2) = recip s × recip s by { arithmetic }
theorem series_exponents s (j :: Int): s ^^ (j + 1) = s × s ^^ j assuming head s ≠ 0 by { arithmetic }

theorem square_of_a_sum (a b :: Num): 0 ≤ (a - b) ^ 2 by { arithmetic }
theorem means_of_streams (s t :: Stream Num): 2 * s * t ≤ s ^ 2 + t ^ 2 by { arithmetic }
theorem three_squares (a b c :: Num): a * b + b * c + c * a ≤ a ^ 2 + b ^ 2 + c ^ 2 by { arithmetic }
theorem no_root (a :: Num): 0 < a ^ 2 + a + 1 by { arithmetic }
theorem cauchy (a b c d :: Num): (a * c + b * d) ^ 2 ≤ (a ^ 2 + b ^ 2) * (c ^ 2 + d ^ 2) by { arithmetic }
theorem square_vanishes (a b :: Num): a = b assuming (a - b) ^ 2 ≤ 0 by { assumption }

theorem remainder_of_a_square (n :: Nat): n ^ 2 `mod` 4 ≤ 1 by { arithmetic }
theorem remainder_of_a_cube (n :: Nat): (n ^ 3 - n) `mod` 3 = 0 by { arithmetic }
theorem pronic_is_even: (nat * (nat + 1)) `mod` 2 = 0 by { arithmetic }

theorem below_the_divisor (n m :: Nat): n `mod` m = n assuming n < m by { arithmetic }
theorem small_quotient (n m :: Nat): n `div` m = 0 assuming n < m by { arithmetic }
theorem next_remainder (n m :: Nat): (n + 1) `mod` m = n `mod` m + 1 assuming n `mod` m + 1 < m by { arithmetic }
theorem wraps_round (n m :: Nat): (n + 1) `mod` m = 0 assuming n `mod` m + 1 = m by { assumption }

def weight 0           = 0
def weight (2 * n + 1) = weight n + 1
def weight (2 * n + 2) = weight (n + 1)

theorem power_fits_a_pattern (k :: Nat): weight (2 ^ (k + 1)) = weight (2 ^ k) by { definition of weight }
theorem no_real_root (a :: Num) s: s = nat assuming a ^ 2 + 1 = 0 by { assumption }

theorem first_remainders: nat `mod` 3 = 0 ≺ 1 ≺ 2 ≺ (nat + 3) `mod` 3 by { definition of nat }

theorem sums_keep_order s t (n :: Nat): Σ s !! n ≤ Σ t !! n assuming s ≤ t
proof by induction on n
  case 0: by { definition of Σ }
  case n + 1: by { hypothesis and definition of Σ }
qed
