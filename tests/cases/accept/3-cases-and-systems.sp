import std.streams

def parity 0       = 0
def parity (n + 1) = 1 - parity n

theorem two_later n: parity (n + 2) = parity n by { definition of parity }

theorem on_a_condition (a b :: Num): (if a ≤ b then a else b) = min a b
proof by cases on a ≤ b
  case True: by { arithmetic }
  case False: by { arithmetic }
qed

def plus 0 n       = n
def plus (m + 1) n = plus m n + 1

theorem nested (m n :: Nat): plus m n = n + m
proof by induction on m
  case 0: by { definition of plus }
  case m + 1:
    proof by cases on n
      case 0: by { definition of plus and hypothesis }
      case n + 1: by { definition of plus and hypothesis }
    qed
qed

theorem chain_for_an_order (a :: Num) (n :: Nat): a ≤ a + parity 1 + n
proof
    a + parity 1 + n
  = { definition of parity }
    a + 1 + n
qed

def cosine = 1 ≺ -sine
def sine   = 0 ≺ cosine
def up     = 0 ≺ 1 ≺ -up

theorem tuples_for_a_conjunction: sine = up and cosine = tail up
proof
    (sine, cosine)
  = { definition of sine and cosine }
    (0 ≺ cosine, 1 ≺ -sine)
  ⊂ { (x, y) = (0 ≺ y, 1 ≺ -x) has a unique solution }
    (0 ≺ tail up, 1 ≺ -up)
  = { definition of up }
    (up, tail up)
qed

theorem conjunction_for_tuples: (up, tail up) = (sine, cosine)
proof
    True
  ⟺ { tuples_for_a_conjunction }
    sine = up and cosine = tail up
qed

def skip 0 k s       = head (tail s) ≺ skip k k (tail (tail s))
def skip (i + 1) k s = head s ≺ skip i k (tail s)

theorem link_by_cases (i k :: Nat) (s t :: Stream Num): skip i k (s + t) = skip i k s + skip i k t
proof by cases on i
  case 0:
      skip 0 k (s + t)
    = { definition of skip }
      head (tail s) + head (tail t) ≺ skip k k (tail (tail s) + tail (tail t))
    ⊂ { x 0 s t = head (tail s) + head (tail t) ≺ x k (tail (tail s)) (tail (tail t))
        has a unique solution }
      head (tail s) + head (tail t) ≺ skip k k (tail (tail s)) + skip k k (tail (tail t))
    = { definition of skip }
      skip 0 k s + skip 0 k t
  case i + 1:
      skip (i + 1) k s + skip (i + 1) k t
    = { definition of skip }
      head s + head t ≺ skip i k (tail s) + skip i k (tail t)
    ⊂ { x (i + 1) s t = head s + head t ≺ x i (tail s) (tail t) has a unique solution }
      head s + head t ≺ skip i k (tail s + tail t)
    = { definition of skip }
      skip (i + 1) k (s + t)
qed

def pad [] s       = s
def pad (a : as) s = a ≺ pad as s

theorem case_without_a_link xs s: pad xs s = xs ≪ s
proof by cases on xs
  case []: by { definition of pad }
  case a : as:
      pad (a : as) s
    = { definition of pad }
      a ≺ pad as s
    ⊂ { x (a : as) = a ≺ x as has a unique solution }
      a ≺ as ≪ s
    = { definition of ≪ }
      (a : as) ≪ s
qed

def gate True 0 s       = 0 ≺ gate False 1 s
def gate True (n + 1) s = head s ≺ gate True n (tail s)
def gate False n s      = head s ≺ gate True n s

theorem link_by_nested_cases b (n :: Nat) (s :: Stream Num): gate b n (2 * s) = 2 * gate b n s
proof by cases on b
  case True:
    proof by cases on n
      case 0:
          gate True 0 (2 * s)
        = { definition of gate }
          0 ≺ gate False 1 (2 * s)
        ⊂ { x True 0 s = 0 ≺ x False 1 s has a unique solution }
          0 ≺ 2 * gate False 1 s
        = { definition of gate }
          2 * gate True 0 s
      case n + 1:
          gate True (n + 1) (2 * s)
        = { definition of gate }
          2 * head s ≺ gate True n (2 * tail s)
        ⊂ { x True (n + 1) s = 2 * head s ≺ x True n (tail s) has a unique solution }
          2 * head s ≺ 2 * gate True n (tail s)
        = { definition of gate }
          2 * gate True (n + 1) s
    qed
  case False:
      gate False n (2 * s)
    = { definition of gate }
      2 * head s ≺ gate True n (2 * s)
    ⊂ { x False n s = 2 * head s ≺ x True n s has a unique solution }
      2 * head s ≺ 2 * gate True n s
    = { definition of gate }
      2 * gate False n s
qed
