-- Twelve exercises on streams, from a single step to a proof by induction with a lemma.
-- Replace each `proof ? qed` by a proof.

def nat  = 0 ≺ nat + 1
def ones = 1 ≺ ones
def odds = 1 ≺ odds + 2
def fib  = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib

def Δ s = tail s - s
def Σ s = 0 ≺ Σ s + s

def iterate f a = a ≺ iterate f (f a)

def skip 0 s       = s
def skip (n + 1) s = skip n (tail s)

-- 1. One step: unfold a definition.
theorem second_odd: head (tail odds) = 3
proof ? qed

-- 2. A chain of steps. Take the tail of nat first, and leave the rest to arithmetic.
theorem gaps_between_squares: Δ (nat ^ 2) = 2 * nat + 1
proof ? qed

-- 3. A law for all streams. What is the tail of a sum?
theorem difference_of_sum s: Δ (Σ s) = s
proof ? qed

-- 4. A first link. Which equation do both sides solve?
theorem ones_is_constant: ones = 1
proof ? qed

-- 5. Show that the right side solves the equation that defines the left.
theorem odds_from_nat: odds = 2 * nat + 1
proof ? qed

-- 6. The odd numbers add up to the squares. Cite the exercise before.
theorem sum_of_odds: Σ odds = nat ^ 2
proof ? qed

-- 7. Sums telescope. A stream is its head before its tail.
theorem sum_of_differences s: Σ (Δ s) = s - repeat (head s)
proof ? qed

-- 8. No link is needed: find a stream whose differences are fib, and cite exercise 7.
theorem sum_of_fib: Σ fib = fib' - 1
proof ? qed

-- 9. Even and odd numbers take turns. Both sides solve the equation of nat.
theorem evens_and_odds: 2 * nat ⋎ 2 * nat + 1 = nat
proof ? qed

-- 10. The start changes as the stream goes on, so the link's equation needs a parameter.
theorem doubling a: iterate (2 *) a = repeat a * 2 ^ nat
proof ? qed

-- 11. By induction on n. The hypothesis holds for every stream, so also for tail s.
theorem skip_commutes (n :: Nat) s: skip n (tail s) = tail (skip n s)
proof ? qed

-- 12. The addition formula of the Fibonacci numbers. Use induction and exercise 11, and first prove
-- a lemma of your own on skip n (s + t).
theorem fib_addition (n :: Nat):
  skip n fib' = repeat (head (skip n fib')) * fib' + repeat (head (skip n fib)) * fib
proof ? qed
