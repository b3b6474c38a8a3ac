-- Hard true goals, for timing how soon the prover gives up. The benchmark puts an
-- import of the whole library in front.

infixl 7 ⊠
def s ⊠ t = head s * head t ≺ tail s ⊠ t + s ⊠ tail t

def bell      = 1 ≺ bell ⊠ 1
def growth    = 1 ≺ growth × growth
def weighted s = nat * s

theorem shuffle_by_factorials s t: s ⊠ t = fac * ((s / fac) × (t / fac))
proof ? qed

theorem growth_ratio: (nat + 2) * tail growth = (4 * nat + 2) * growth
proof ? qed

theorem bell_grows: 2 ^ nat ≤ 2 * bell
proof ? qed

theorem fibonacci_convolution: 5 * (fib × fib) = 2 * nat * fib' - (nat + 1) * fib
proof ? qed

theorem gelin_cesaro: fib'' ^ 4 - fib * fib' * tail fib'' * tail (tail fib'') = 1
proof ? qed

theorem weighted_power s (n :: Nat): weighted (s ^^ (n + 1)) = const (n + 1) × s ^^ n × weighted s
proof ? qed

theorem fibonacci_addition (m n :: Nat):
  fib !! (m + n + 1) = fib !! m * fib !! n + fib !! (m + 1) * fib !! (n + 1)
proof ? qed

theorem fifth_powers: nat ^ 5 `mod` 30 = nat `mod` 30
proof ? qed
