-- How the falling power is found (section 4.1): one calculation from each end.

import "calculus.sp"

theorem falling_lifts (s :: Stream Num) (n :: Nat): falling s n = map (λx → falling x n) s
proof
    falling s n
  = { head_falling, tail_falling and extensionality }
    falling (head s) n ≺ falling (tail s) n
  ⊂ { y s = falling (head s) n ≺ y (tail s) has a unique solution }
    falling (head s) n ≺ map (λx → falling x n) (tail s)
  = { definition of map }
    map (λx → falling x n) s
qed

theorem from_the_left (n :: Nat):
  Δ (falling nat (n + 1)) = falling (nat + 1) (n + 1) - falling nat (n + 1)
proof
    Δ (falling nat (n + 1))
  = { definition of Δ }
    tail (falling nat (n + 1)) - falling nat (n + 1)
  = { falling s m = map (λx → falling x m) s and definition of nat }
    falling (nat + 1) (n + 1) - falling nat (n + 1)
qed

theorem from_the_right (n :: Nat):
  (repeat n + 1) * falling nat n = (nat + 1) * falling nat n - falling nat n * (nat - repeat n)
proof
    (repeat n + 1) * falling nat n
  = { arithmetic }
    (nat + 1) * falling nat n - falling nat n * (nat - repeat n)
qed

-- The two recurrences of the falling power join the ends.
theorem ends_meet (n :: Nat):
  falling (nat + 1) (n + 1) - falling nat (n + 1)
    = (nat + 1) * falling nat n - falling nat n * (nat - repeat n)
by { falling_first and falling_last }
