-- Comments are "prose", and `nat ^ 2 = nat * nat` is mathematics.
-- This line goes on.
--
-- Markup stays text: 100% \input{x} $ & # ~ ^ _ <script>alert(1)</script> größe поток.

import std.streams

infixl 7 ⊗
def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t -- the shuffle product

def swap (a, b) = (b, a)
def bits 0           = []
def bits (2 * n + 1) = True : bits n
def bits (2 * n + 2) = False : bits (n + 1)
def second (_ ≺ a ≺ _) = a
def left (_ ≺ l ⋎ _) = l
def lone [a]         = True
def lone []          = False
def lone (_ : _ : _) = False

def mixed (p :: Stream Bool) (q :: (Num, [Int]) → Num) = (p → t; map (+ 1) u)
  where t = map (λa → if a ≤ 1 then abs a else a `mod` 2) nat, u = repeat (floor (nat !! 3 / 2))
def sections s = zip (,) (map (`div` 2) s) (map (λ(a, b) → a `max` b) (repeat (1, 2 ^ (-1))))

axiom odd_one "an odd </b> } law" (f :: Num → Num) c: map f c = c
  assuming ∀ a, f a = a and c is constant and head c ≠ 0

theorem grows (n :: Nat) (a :: Num): a < a + n + 1 by { }

theorem both s t: s ⋎ t = t ⋎ s and s = s ⟺ t ⋎ s = s ⋎ t by { arithmetic }

theorem cites: tail fib = fib + (1 ≺ fib) by { fib, fib'_from_fib }

theorem nested (b :: Bool) (n :: Nat): length (replicate n b) = n
proof by induction on n
  case 0: by { definition of replicate }
  case n + 1:
    proof by cases on b
      -- Both cases go alike.
      case True:
          length (replicate (n + 1) True) -- one more
        = { hypothesis }
          n + 1
      case False: by { hypothesis }
    qed
qed

def sine   = 0 ≺ cosine
def cosine = 1 ≺ -sine

theorem system: (sine, cosine) = (0 ≺ cosine, 1 ≺ -sine)
proof
    (sine, cosine)
  = { definition of sine and cosine }
    (0 ≺ cosine, 1 ≺ -sine)
  ⊂ { (x, y) = (0 ≺ y, 1 ≺ -x) has a unique solution }
    (0 ≺ cosine, 1 ≺ -sine)
  = { definition of sine and cosine }
    (sine, cosine)
  = { definition of sine and cosine }
    (0 ≺ cosine, 1 ≺ -sine)
qed
