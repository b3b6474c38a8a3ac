-- No route takes a number to an operation that has no value for it.
def id x = x
def apply f x = f x
def flip f a b = f b a
def swap (a, b) = (b, a)
def iterate f a = a ≺ iterate f (f a)
def nat = 0 ≺ nat + 1
def fac 0 = 1
def fac (n + 1) = (n + 1) * fac n
def pow a b = id (^) a b
def either d [] = d
def either d (a : as) = a

def through_id = id fac (-1)  -- type
def through_id_twice = id id fac (-1)  -- type
def through_apply = apply apply fac 0.5  -- type
def through_flip = flip (^) 0.5 2  -- type
def through_a_list = either (+ 1) [fac] (-1)  -- type
def through_a_pair = fst (swap (0, fac)) (-1)  -- type
def through_a_stream = head (tail (iterate id fac)) (-1)  -- type
def through_an_index = (repeat fac !! 2) (-1)  -- type
def through_a_choice = (if True then id else fac) (-1)  -- type
def through_a_local = g (-1) where g = id fac  -- type
def through_a_lambda = (λ(f, a) → f a) (fac, -1)  -- type
def through_a_pattern = (λ(f ≺ fs) → f (-1)) (repeat fac)  -- type
def through_map = map (λf → f (-1)) (repeat fac)  -- type
def through_a_continuation = id (λk → k (-1)) fac  -- type
def through_a_definition = pow 2 (-1)  -- type
def fraction_as_exponent = id (2 ^) (1 / 2)  -- type
def negative_power_as_index = nat !! (2 ^ (-1))  -- type
def negative_floor = nat !! floor (-0.5)  -- type
def negative_remainder = nat !! (1 `mod` (-2))  -- type
def inverse_series = map fac ((z + const 1) ^^ (-1))  -- type

theorem passed_to_a_variable (F :: (Num → Num) → Num): F fac = F fac by { }  -- type
axiom passed_to_any_variable F: F fac = F fac  -- type
theorem wide_integer (k :: Int): fac k = fac k by { }  -- type
theorem wide_number (a :: Num): 1 ^ a = 1 by { }  -- type
theorem only_not_negative x: nat !! floor x = nat !! floor x by { }  -- type
theorem mixed p: fst p ^ snd p = fst p ^ snd p by { }  -- type
theorem mixed_as_stated (p :: (Num, Nat)): p = p by { }  -- type
theorem unguarded_difference n: fac (n - 1) = fac (n - 1) by { }  -- type
theorem wrong_branch n: (if n == 0 then fac (n - 1) else 0) = 0 by { }  -- type
theorem wrong_assumption n k: fac (n - k) = fac (n - k) assuming n ≤ k by { }  -- type

theorem kept_apart: fst (id (fac, -1)) 1 = 1 by { definition of fac }
theorem other_part: fac (snd (swap (1, -1))) = 1 by { definition of fac }
theorem in_an_if n: (if n == 0 then 0 else 0 * fac (n - 1)) = 0 by { }
theorem assumed n k: 0 * fac (n - k) = 0 assuming k ≤ n by { }
theorem assumed_to_differ n: 0 * fac (2 * n - 1) = 0 assuming n ≠ 0 by { }
theorem guarded_integer (k :: Int): (if k < 0 then 0 else 0 * fac k) = 0 by { }
theorem by_form (k :: Int) n: 0 * fac (abs k + k `mod` 2 + n `div` 2) = 0 by { }
theorem integer_exponent: 2 ^ (-1) = 0.5 by { }

-- A guard keeps a function on all integers.
def guarded (k :: Int) = if k < 0 then 7 else 0 * fac k
def rounded x = if x < 0 then 7 else 0 * fac (floor x)
def mirrored (k :: Int) = k + 0 * fac (abs k)
def zero (k :: Int) = 0
theorem below_the_guard: guarded (-1) + rounded (-0.5) = 14 by { }
theorem guarded_function: guarded = (λk → 0) by { }  -- step-false|step-unproved
theorem guarded_call k: guarded k = 0 by { }  -- step-false|step-unproved
theorem guarded_lambda: (λ(k :: Int) → if k < 0 then 7 else 0 * fac k) · (+ 0) = (λk → 0) by { }  -- step-false|step-unproved
theorem guarded_redex j: (λ(k :: Int) → if k < 0 then 7 else 0 * fac k) j = 0 by { }  -- step-false|step-unproved
theorem guarded_stream s: map guarded s = 0 by { }  -- step-false|step-unproved
theorem guarded_floor: rounded = zero by { }  -- step-false|step-unproved
theorem guarded_floor_lambda: (λx → if x < 0 then 7 else 0 * fac (floor x)) = zero by { }  -- step-false|step-unproved
theorem absolute_index k: mirrored k = abs k by { }  -- step-false|step-unproved
