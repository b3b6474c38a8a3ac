-- Solutions to the exercises of sheet.sp.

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
by { definition of odds }

-- 2. A chain of steps. Take the tail of nat first, and leave the rest to arithmetic.
theorem gaps_between_squares: Δ (nat ^ 2) = 2 * nat + 1
proof
    Δ (nat ^ 2)
  = { definition of Δ }
    tail nat ^ 2 - nat ^ 2
  = { definition of nat }
    (nat + 1) ^ 2 - nat ^ 2
  = { arithmetic }
    2 * nat + 1
qed

-- 3. A law for all streams. What is the tail of a sum?
theorem difference_of_sum s: Δ (Σ s) = s
proof
    Δ (Σ s)
  = { definition of Δ }
    tail (Σ s) - Σ s
  = { definition of Σ }
    (Σ s + s) - Σ s
  = { arithmetic }
    s
qed

-- 4. A first link. Which equation do both sides solve?
theorem ones_is_constant: ones = 1
proof
    ones
  = { definition of ones }
    1 ≺ ones
  ⊂ { x = 1 ≺ x has a unique solution }
    1 ≺ 1
  = { arithmetic }
    1
qed

-- 5. Show that the right side solves the equation that defines the left.
theorem odds_from_nat: odds = 2 * nat + 1
proof
    odds
  = { definition of odds }
    1 ≺ odds + 2
  ⊂ { x = 1 ≺ x + 2 has a unique solution }
    1 ≺ (2 * nat + 1) + 2
  = { arithmetic }
    2 * (0 ≺ nat + 1) + 1
  = { definition of nat }
    2 * nat + 1
qed

-- 6. The odd numbers add up to the squares. Cite the exercise before.
theorem sum_of_odds: Σ odds = nat ^ 2
proof
    Σ odds
  = { definition of Σ }
    0 ≺ Σ odds + odds
  ⊂ { x = 0 ≺ x + odds has a unique solution }
    0 ≺ nat ^ 2 + odds
  = { odds_from_nat }
    (0 ≺ nat + 1) ^ 2
  = { definition of nat }
    nat ^ 2
qed

-- 7. Sums telescope. A stream is its head before its tail.
theorem sum_of_differences s: Σ (Δ s) = s - repeat (head s)
proof
    Σ (Δ s)
  = { definition of Σ }
    0 ≺ Σ (Δ s) + Δ s
  ⊂ { x = 0 ≺ x + Δ s has a unique solution }
    0 ≺ (s - repeat (head s)) + Δ s
  = { definition of Δ }
    (head s ≺ tail s) - repeat (head s)
  = { extensionality }
    s - repeat (head s)
qed

-- 8. No link is needed: find a stream whose differences are fib, and cite exercise 7.
theorem sum_of_fib: Σ fib = fib' - 1
proof
    Σ fib
  = { definition of fib' }
    Σ (Δ fib')
  = { sum_of_differences }
    fib' - repeat (head fib')
  = { definition of fib' }
    fib' - 1
qed

-- 9. Even and odd numbers take turns. Both sides solve the equation of nat.
theorem evens_and_odds: 2 * nat ⋎ 2 * nat + 1 = nat
proof
    2 * nat ⋎ 2 * nat + 1
  = { definition of nat }
    (0 ≺ 2 * nat + 2) ⋎ 2 * nat + 1
  = { definition of ⋎ }
    0 ≺ (2 * nat ⋎ 2 * nat + 1) + 1
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    0 ≺ nat + 1
  = { definition of nat }
    nat
qed

-- 10. The start changes as the stream goes on, so the link's equation needs a parameter.
theorem doubling a: iterate (2 *) a = repeat a * 2 ^ nat
proof
    iterate (2 *) a
  = { definition of iterate }
    a ≺ iterate (2 *) (2 * a)
  ⊂ { x a = a ≺ x (2 * a) has a unique solution }
    a ≺ repeat (2 * a) * 2 ^ nat
  = { arithmetic }
    repeat a * 2 ^ (0 ≺ nat + 1)
  = { definition of nat }
    repeat a * 2 ^ nat
qed

-- 11. By induction on n. The hypothesis holds for every stream, so also for tail s.
theorem skip_commutes (n :: Nat) s: skip n (tail s) = tail (skip n s)
proof by induction on n
  case 0:
      skip 0 (tail s)
    = { definition of skip }
      tail (skip 0 s)
  case n + 1:
      skip (n + 1) (tail s)
    = { definition of skip }
      skip n (tail (tail s))
    = { hypothesis }
      tail (skip n (tail s))
    = { definition of skip }
      tail (skip (n + 1) s)
qed

-- A lemma for the last exercise.
theorem skip_of_sum (n :: Nat) (s t :: Stream Num): skip n (s + t) = skip n s + skip n t
proof by induction on n
  case 0:
      skip 0 (s + t)
    = { definition of skip }
      skip 0 s + skip 0 t
  case n + 1:
      skip (n + 1) (s + t)
    = { definition of skip }
      skip n (tail s + tail t)
    = { hypothesis }
      skip n (tail s) + skip n (tail t)
    = { definition of skip }
      skip (n + 1) s + skip (n + 1) t
qed

-- 12. The addition formula of the Fibonacci numbers. Use induction and exercise 11, and first prove
-- a lemma of your own on skip n (s + t).
theorem fib_addition (n :: Nat):
  skip n fib' = repeat (head (skip n fib')) * fib' + repeat (head (skip n fib)) * fib
proof by induction on n
  case 0:
      skip 0 fib'
    = { definition of skip, fib and fib' }
      repeat (head (skip 0 fib')) * fib' + repeat (head (skip 0 fib)) * fib
  case n + 1:
      skip (n + 1) fib'
    = { definition of skip and skip_commutes }
      tail (skip n fib')
    = { hypothesis }
      tail (repeat (head (skip n fib')) * fib' + repeat (head (skip n fib)) * fib)
    = { definition of fib and fib' }
      repeat (head (skip n fib' + skip n fib)) * fib' + repeat (head (skip n fib')) * fib
    = { skip_of_sum }
      repeat (head (skip n (fib' + fib))) * fib' + repeat (head (skip n fib')) * fib
    = { definition of skip, fib and fib' }
      repeat (head (skip (n + 1) fib')) * fib' + repeat (head (skip (n + 1) fib)) * fib
qed
