-- A proof does not quietly prove less than its statement says.
theorem named (a :: t): a = a
proof a = { } a + 0 = { } a qed  -- type

theorem named_by_a_hint (a :: t): [a] = [a] by { a + 0 = a }  -- type

theorem named_by_an_induction (a :: t): a = a
proof by induction on a case 0: by { } case n + 1: by { } qed  -- type

theorem to_a_truth_value f a: f (f (f a)) = f a
proof by cases on a case True: by { } case False: by { } qed  -- type

theorem named_in_an_assumption_only: 0 = 1
  assuming ∀ (a b :: t), a = b
by { assumption }  -- step-unproved|step-false

theorem unnamed a b: [a] = [b]  -- misleading
  assuming ∀ c, [c] = [b]
proof [a] = { } [a + 0] = { assumption } [b] qed

theorem compared (a :: t): (a == a) = True  -- misleading
  assuming ∀ (b :: t), (b == a) = True
by { assumption }

theorem by_induction x: (x < 0) = False  -- misleading
proof by induction on x case 0: by { } case n + 1: by { } qed

theorem by_cases x: floor x = x  -- misleading
proof by cases on x case 0: by { } case n + 1: by { } qed

theorem only_for_numbers f a b: (f (max a b) - f a) * (f (max a b) - f b) = 0  -- misleading
proof by cases on a < b case True: by { } case False: by { } qed

theorem also_for_streams a b: min a b + max a b = a + b
proof by cases on a < b case True: by { } case False: by { } qed

theorem true_as_written x: x + 0 = x
proof by induction on x case 0: by { } case n + 1: by { } qed

theorem annotated (x :: Nat): (x < 0) = False
proof by induction on x case 0: by { } case n + 1: by { } qed

theorem impossible n: 2 ^ n = 0 assuming n < 0 by { assumption }  -- misleading
theorem impossible_fraction n: 1 ^ n = 0 assuming 0 < n and n < 1 by { assumption }  -- misleading
theorem possible n: 2 ^ n = 2 assuming n = 1 by { assumption }

theorem annotated_in_the_exponent k: 1 ≤ 2 ^ (k :: Int) by { }  -- step-false

def inverse_power (k :: Int) = 2 ^ (-k)
theorem stays_an_integer k: (k < 0) = False and inverse_power k = inverse_power k by { }  -- step-false

theorem stated_as_a_term k: (k :: Int) + 0 * 2 ^ k = k by { }  -- misleading
theorem stated_for_a_function: ((λk → abs k + 0 * 2 ^ k) :: Int → Num) = (λk → k) by { }  -- misleading
def stated_for_a_lambda = ((λa k → if k < 0 then a else 2 ^ k) :: Num → Int → Num)  -- misleading
theorem stated_on_one_side: (λ(x :: Num) → abs x) = (λ(n :: Nat) → n) by { }  -- misleading
theorem takes_an_absolute_value x: abs x + 0 * 2 ^ x = x by { }  -- misleading
theorem tests_the_sign x: (if x < 0 then 1 else 0 * 2 ^ x) = 0 by { }  -- misleading

theorem false_far_away x: min (x + 1000) 0 = 0  -- misleading
proof by cases on x case 0: by { } case x + 1: by { } qed

def fraction x = if x < 1 then x else fraction (x - 1)  -- misleading
def recurrence n = if n < 2 then n else recurrence (n - 1) + recurrence (n - 2)

theorem split_argument k: (λ(j :: Int) → min j 0) = (λj → 0)
proof by induction on k case 0: by { } case n + 1: by { } qed  -- type

theorem stated_as_any_type (x :: a): abs x + 0 * 2 ^ x = x by { }  -- misleading
theorem stated_for_a_variable (f :: Num → Num): f = (λ(n :: Nat) → f (abs n)) by { }  -- misleading

theorem by_its_head s: floor (head (tail s)) + 0 * 2 ^ head s = head (tail s) by { }  -- misleading
theorem by_an_index s: abs (tail s) + 0 * repeat (s !! head s) = tail s by { }  -- misleading

def padded s k = if k < 0 then 0 else s !! k

theorem by_a_guard k: padded 1 k = 1 by { }  -- misleading
