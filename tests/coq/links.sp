-- Links with parameters, assumptions, a given head, cases and several unknowns.

def nat = 0 ≺ nat + 1
def from n = n ≺ from (n + 1)
def iterate f a = a ≺ iterate f (f a)
def carry = 0 ⋎ carry + 1

theorem natural_parameter (n :: Nat): 2 ^ from n = iterate (* 2) (2 ^ n)
proof
    2 ^ from n
  = { definition of from }
    2 ^ n ≺ 2 ^ from (n + 1)
  ⊂ { x n = 2 ^ n ≺ x (n + 1) has a unique solution }
    2 ^ n ≺ iterate (* 2) (2 ^ (n + 1))
  = { definition of iterate }
    iterate (* 2) (2 ^ n)
qed

theorem kept_assumption f a: iterate f a = repeat a
  assuming f a = a
proof
    iterate f a
  = { definition of iterate }
    a ≺ iterate f (f a)
  ⊂ { x a = a ≺ x (f a) has a unique solution }
    a ≺ repeat (f a)
  = { assumption }
    repeat a
qed

theorem given_zero s t: s = t
  assuming s = s × s and t = t × t and head s = 0 and head t = 0
proof
    s
  = { assumption }
    s × s
  ⊂ { x = x × x has a unique solution given head x = 0 }
    t × t
  = { assumption }
    t
qed

theorem given_parameter f g a: f a = g a
  assuming ∀ b, f b = f b ⋎ f (b + 1) and ∀ b, g b = g b ⋎ g (b + 1)
  and ∀ b, head (f b) = b and ∀ b, head (g b) = b
proof
    f a
  = { assumption }
    f a ⋎ f (a + 1)
  ⊂ { x a = x a ⋎ x (a + 1) has a unique solution given head (x a) = a }
    g a ⋎ g (a + 1)
  = { assumption }
    g a
qed

def odd_sum s t = head s + head t ≺ odd_sum (odd_sum (tail s) 0) (tail t)

theorem nested_calls s t: odd_sum s t = s + t
proof
    odd_sum s t
  = { definition of odd_sum }
    head s + head t ≺ odd_sum (odd_sum (tail s) 0) (tail t)
  ⊂ { x s t = head s + head t ≺ x (x (tail s) 0) (tail t) has a unique solution }
    head s + head t ≺ tail s + 0 + tail t
  = { arithmetic }
    s + t
qed

def D 0 k s       = head (tail s) ≺ D k k (tail (tail s))
def D (i + 1) k s = head s ≺ D i k (tail s)

theorem by_cases i k s t: D i k (s + t) = D i k s + D i k t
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

def up a   = down (a + 1)
def down a = a ≺ up a

theorem system a: (up a, down a, nat) = (from (a + 1), from a, nat)
proof
    (up a, down a, nat)
  = { definition of up, down and nat }
    (down (a + 1), a ≺ up a, 0 ≺ nat + 1)
  ⊂ { (x a, y a, w) = (y (a + 1), a ≺ x a, 0 ≺ w + 1) has a unique solution }
    (from (a + 1), a ≺ from (a + 1), 0 ≺ nat + 1)
  = { definition of from and nat }
    (from (a + 1), from a, nat)
qed

def steps 0 s       = s
def steps (n + 1) s = tail (steps n s)

theorem decreasing n s t: steps n (s + t) = steps n s + steps n t
proof by cases on n
  case 0:
      steps 0 (s + t)
    = { definition of steps }
      s + t
    ⊂ { x 0 = s + t has a unique solution }
      s + t
    = { definition of steps }
      steps 0 s + steps 0 t
  case n + 1:
      steps (n + 1) (s + t)
    = { definition of steps }
      tail (steps n (s + t))
    ⊂ { x (n + 1) = tail (x n) has a unique solution }
      tail (steps n s + steps n t)
    = { definition of steps }
      steps (n + 1) s + steps (n + 1) t
qed
