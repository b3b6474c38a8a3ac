-- Tuples, nested streams, patterns, order, cases, systems and the forms of hints.
import std.calculus

def step (a, b) = (b, a + b)
def third (_, _, c) = c
def tails s = s ≺ tails (tail s)
def left (a ≺ l ⋎ r) = l
def sums s = map (λ(a, b) → a + b) s
def local s = f (head s, 1) where f (a, b) = a + b
def odd_head (s ⋎ True ≺ t) = head s
def odd_head (s ⋎ False ≺ t) = head t
def pairs [] = 0
def pairs [a] = 0
def pairs (a : b : as) = 1 + pairs as
def factorial n = if n == 0 then 1 else n * factorial (n - 1)
def gcd a b = if b == 0 then a else gcd b (a `mod` b)
def falling_from a n = if n == 0 then 1 else a * falling_from (a - 1) (n - 1)
def binomial n k = if k > n then 0 else factorial n / (factorial k * factorial (n - k))
def at s 0 = head s
def at s (n + 1) = at (tail s) n

def failing = λ[a] → a  -- type
def endless n = if n < 5 then 0 else endless (n + 1)  -- bad-recursion
def counts_naturals = factorial 0.5  -- type

theorem tuples: step (0, 1) = (1, 1) and third (1, 2, 3) = 3 and (,) 1 2 = (1, 2) by { }
theorem nested s: head (head (tail (tails s))) = head (tail s) by { definition of tails }
theorem levels s: left s = evens (tail s) by { }
theorem in_a_lambda: head (sums (repeat (1, 2))) = 3 and local (repeat 1) = 2 by { }
theorem under_interleave s: odd_head (False ≺ True ≺ s) = False by { definition of odd_head }
theorem lists: pairs [1, 2, 3] = 1 by { definition of pairs }
theorem recurrence: factorial 2 = 2 by { definition of factorial }
theorem builtins: 7 `div` 2 + 7 `mod` 2 + abs (-1) + min 1 2 + max 1 2 + floor 0.5 = 8 by { }
theorem order (a b :: Num): b > a assuming a < b by { assumption }

theorem on_the_naturals s: at s · (+ 1) = at (tail s)
proof at s · (+ 1) = { definition of at } at (tail s) qed

theorem at_a_spare_variable s n: at s · (+ 1) = at (tail s)
proof at s (n + 1) = { definition of at } at (tail s) n qed

theorem nested_cases (b :: Bool) n: (if b then at 1 n else 1) = 1
proof by cases on b
  case True:
    proof by induction on n
      case 0: by { definition of at }
      case n + 1: by { definition of at, hypothesis }
    qed
  case False: (if b then at 1 n else 1) = { } 1
qed

theorem on_a_condition (a b :: Num): (if a < b then 0 else 0 * a) = 0
proof by cases on a < b case True: by { } case False: by { } qed

def sine = 0 ≺ cosine
def cosine = 1 ≺ -sine

theorem system s c: (s, c) = (sine, cosine)
  assuming s = 0 ≺ c and c = 1 ≺ -s
proof
    (s, c)
  = { assumption }
    (0 ≺ c, 1 ≺ -s)
  ⊂ { (x, y) = (0 ≺ y, 1 ≺ -x) has a unique solution }
    (0 ≺ cosine, 1 ≺ -sine)
  = { definition of sine and cosine }
    (sine, cosine)
qed

def copy s = head s ≺ copy (tail s)

theorem system_with_parameters u v: (copy u, copy v) = (u, v)
proof
    (copy u, copy v)
  = { definition of copy }
    (head u ≺ copy (tail u), head v ≺ copy (tail v))
  ⊂ { (x u, y u v) = (head u ≺ x (tail u), head v ≺ y u (tail v)) has a unique solution }
    (head u ≺ tail u, head v ≺ tail v)
  = { }
    (u, v)
qed

def D 0 k s = head (tail s) ≺ D k k (tail (tail s))
def D (i + 1) k s = head s ≺ D i k (tail s)

theorem link_by_cases i k s t: D i k (s + t) = D i k s + D i k t
proof by cases on i
  case 0:
      D 0 k (s + t)
    = { definition of D }
      head (tail s) + head (tail t) ≺ D k k (tail (tail s) + tail (tail t))
    ⊂ { x 0 k s t = head (tail s) + head (tail t) ≺ x k k (tail (tail s)) (tail (tail t)) has a unique solution }
      head (tail s) + head (tail t) ≺ D k k (tail (tail s)) + D k k (tail (tail t))
    = { definition of D }
      D 0 k s + D 0 k t
  case i + 1:
      D (i + 1) k (s + t)
    = { definition of D }
      head s + head t ≺ D i k (tail s + tail t)
    ⊂ { x (i + 1) k s t = head s + head t ≺ x i k (tail s) (tail t) has a unique solution }
      head s + head t ≺ D i k (tail s) + D i k (tail t)
    = { definition of D }
      D (i + 1) k s + D (i + 1) k t
qed

theorem choices: iterate (+ 1) 1 = iterate (+ 1) 0 + 1
by { iterate fusion law: h = f1 = f2 = (+ 1) }

theorem choices_one_by_one: iterate (+ 1) 1 = iterate (+ 1) 0 + 1
by { iterate fusion law: h = (+ 1), f1 = (+ 1), f2 = (+ 1) }

theorem own_letters u: Δ (Σ (u + 1)) = u + 1 by { Δ (Σ s) = s }
theorem own_words u: Δ (Σ (u + 1)) = u + 1 by { Δ (Σ stream) = stream }
theorem at_any_type (u :: Stream Bool): head (True ≺ u) = True by { head (a ≺ s) = a }
theorem misspelt: tail fib = fib' by { tail fbi = fib' }  -- unknown-name
theorem misspelt_twice: tail nat = nat + 1 by { tail nta = nta + 1 }  -- unknown-name
