-- Each way to split a goal, and each form of statement.

def double 0       = 0
def double (n + 1) = double n + 2

def slow 0       = 0
def slow 1       = 1
def slow (n + 2) = 2 * slow (n + 1) - slow n

def binary 0           = 0
def binary (2 * n + 1) = 2 * binary n + 1
def binary (2 * n + 2) = 2 * binary (n + 1)

def size []           = 0
def size [a]          = 1
def size (a : b : as) = size as + 2

def plus 0 n       = n
def plus (m + 1) n = plus m n + 1

theorem two_steps n: slow n = n
proof by induction on n
  case 0: by { definition of slow }
  case 1: by { definition of slow }
  case n + 2: by { definition of slow, hypothesis }
qed

theorem strong n: binary n = n
proof by induction on n
  case 0: by { definition of binary }
  case 2 * k + 1: by { definition of binary, hypothesis }
  case 2 * k + 2: by { definition of binary, hypothesis }
qed

theorem two_tails xs: size xs = length xs
proof by induction on xs
  case []: by { definition of size }
  case [a]: by { definition of size }
  case a : b : as: by { definition of size, hypothesis }
qed

theorem nested (m n :: Nat): plus m n = m + n
proof by induction on m
  case 0: by { definition of plus }
  case m + 1:
    proof by cases on n
      case 0: by { definition of plus, hypothesis }
      case n + 1: by { definition of plus, hypothesis }
    qed
qed

theorem doubled n: double n = 2 * n
  assuming 0 ≤ n
proof by induction on n
  case 0: by { definition of double }
  case n + 1: by { definition of double, hypothesis }
qed

theorem bounded n k: k < double n + 1
  assuming k ≤ n and 0 ≤ n
proof by cases on k ≤ double n
  case True: by { arithmetic }
  case False: by { doubled }
qed

theorem on_a_truth b: (if b then 1 else 0) ≤ 1
proof by cases on b
  case True: by { arithmetic }
  case False: by { arithmetic }
qed

theorem on_a_term (xs :: [Num]): 0 ≤ length xs
proof by cases on length xs
  case 0: by { arithmetic }
  case n + 1: by { arithmetic }
qed

theorem both_ways (a b :: Num): a < b and b ≤ 3 ⟺ 2 * a < 2 * b and b - 3 ≤ 0 by { arithmetic }

theorem cites_a_way (a :: Num): 2 * a < 4 assuming a < 2 by { both_ways }

theorem between_streams (s t :: Stream Num): s < t + 1 and min s t ≤ s assuming s ≤ t by { arithmetic }

theorem at_either_type a b: a - 1 < b assuming a ≤ b by { arithmetic }

theorem cancelled (a b :: Num): (a - b) / (a - b) = 1 assuming a ≠ b by { arithmetic }

theorem everywhere f (s :: Stream Num): map f s = s assuming ∀ a, f a = a by { assumption }

theorem cites_everywhere (s :: Stream Num): map (λa → a + 0) s = s by { everywhere }

theorem for_naturals f (n :: Nat): 0 < f (n + 1) assuming ∀ (k :: Nat), 0 < f k by { assumption }

theorem halves (n :: Int): 2 * (n `div` 2) + n `mod` 2 = n and n `mod` 2 ≤ 1 by { arithmetic }

theorem nothing: True by { arithmetic }

theorem empty: length [] = 0 and [] ++ [] = [] by { arithmetic }
