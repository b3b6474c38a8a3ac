-- An assumption says no more in the kernel than it reads.
def fac 0 = 1
def fac (n + 1) = (n + 1) * fac n

-- Two functions that agree on the naturals. At -1 they would differ, if `fac` had a value there.
theorem at_naturals_only: 0 = 1
  assuming (λn → 0 * fac n + abs n) = (λn → n)
by { assumption }  -- step-false|step-unproved

theorem says_nothing_of_negatives f g: f (-1) = g (-1)
  assuming f = fac and g = fac
by { assumption }  -- step-false|step-unproved

theorem at_a_natural f (n :: Nat): f n = fac n assuming f = fac by { assumption }

theorem in_a_list f: f 0 = 1 assuming [f] = [fac] by { assumption }  -- type
theorem in_a_pair f: f 0 = 1 assuming (f, 0) = (fac, 0) by { assumption }  -- type
theorem in_a_stream f: f 0 = 1 assuming f ≺ repeat fac is constant by { assumption }  -- type
theorem beside_iff (f :: Nat → Num): f = abs and f = (λn → n) ⟺ 0 = 1 by { }  -- type
theorem unlike_variables (f :: Nat → Num) (g h :: Num → Num): f = g and f = h ⟺ f = g and g = h by { }  -- type
theorem like_variables (f g :: Nat → Num): f = g ⟺ g = f by { }
theorem inspects: 0 = 1
  assuming ∀ (F :: (Nat → Num) → Num), F abs = F (λn → n)  -- type
by { assumption }
theorem wide: 0 = 1 assuming ∀ (f :: Num → Nat), 0 ≤ f (-1) by { assumption }  -- type
theorem lower_case: 1 = 1 assuming ∀ (n :: nat), abs n = n by { }  -- misleading

def H (f :: Int → Int) = map f (-1)
def G (f :: Int → Int) = floor (map f (-1))
theorem unwritten_argument: 1 = 1 assuming H = G by { }  -- type
theorem inferred_function: 1 = 1 assuming ∀ f, f (-1) = fst (floor (f (-1)), (f :: Int → Int)) by { }  -- type
axiom wide_axiom (f :: Int → Int): map f (-1) = floor (map f (-1))  -- type
axiom partial_axiom: repeat (λ(n :: Nat) → abs n) = repeat (λ(n :: Nat) → n)  -- type
axiom like_variables_in_an_axiom (f g :: Nat → Num): f = g ⟺ g = f  -- type

-- A variable can go on as a partial function does, if that is said once and never looked at.
def back f = f (-1) ≺ back f
def orbit f a = a ≺ orbit f (f a)
theorem said_twice fs: 0 = 1
  assuming fs = repeat (λ(n :: Nat) → abs n) and fs = repeat (λ(n :: Nat) → n)  -- type
by { assumption }
theorem said_of_itself fs: 0 = 1
  assuming fs = repeat (λ(n :: Nat) → head fs n + abs n - n)  -- type
by { assumption }
theorem looked_at fs: head fs (-1) = 1 assuming fs = repeat (λ(n :: Nat) → abs n) by { assumption }  -- type
theorem compared fs: fs = repeat abs assuming fs = repeat (λ(n :: Nat) → abs n) by { assumption }  -- type
theorem handed_on F fs: F (head fs) = F abs assuming fs = repeat (λ(n :: Nat) → abs n) by { assumption }  -- type
theorem looked_at_inside f g: back f = back g assuming f = fac and g = fac by { assumption }  -- step-false|step-unproved
theorem led_away f: orbit f 0 = orbit (λa → abs a - 1) 0
  assuming f = (λ(n :: Nat) → abs n - 1)
by { assumption }  -- step-false|step-unproved

-- What is said of all functions that give naturals must not look beyond the naturals.
axiom at_any_number (f :: Num → Nat) x: 0 ≤ f x  -- type
axiom inside_a_definition (f :: Num → Nat): 0 ≤ back f  -- type
axiom in_an_equation (f :: Num → Nat): (λx → abs (f x)) = f  -- type
axiom in_data (f :: Num → Nat): [λx → abs (f x)] = [f]  -- type
axiom through_a_variable (f :: Num → Nat) F: F (λx → abs (f x)) = F f  -- type

-- Each input has its own domain.
theorem on_integers f: f = (λ(k :: Int) → k) ⟺ (λ(k :: Int) → k) = f by { arithmetic }
theorem total_part p: fst p (-1) = 1 assuming p = (abs, fac) by { assumption }
theorem wider_beside_iff f: f = (λ(n :: Nat) → n) ⟺ f = (λ(k :: Int) → k) by { }  -- type
theorem wider_in_data fs: fs = repeat (λ(k :: Int) → k) assuming fs = repeat (λ(n :: Nat) → n) by { assumption }  -- type
theorem crosswise p: p = (λ(x :: Num) → x, λ(n :: Nat) → n)
  assuming p = (λ(n :: Nat) → n, λ(x :: Num) → x)  -- type
by { assumption }
theorem wider_variable f (g :: Int → Num): [f] = [g] assuming f = (λ(n :: Nat) → n) and g = (λk → k) by { assumption }  -- step-false|step-unproved

-- A functional calls its argument wherever a premise says that it does.
theorem stated_functional (F :: (Nat → Num) → Num) f: F f = -1
  assuming f = (λ(n :: Nat) → n) and F = (λg → g (-1))
by { assumption }  -- step-false|step-unproved
theorem by_its_values (F :: (Nat → Num) → Num) f: F f = -1
  assuming f = (λ(n :: Nat) → n) and ∀ g, F g = g (-1)
by { assumption }  -- step-false|step-unproved
theorem inferred_functional F: F (λ(n :: Nat) → n) = -1 assuming F = (λg → g (-1)) by { assumption }  -- type
theorem by_way_of_another F G: F fac = G abs assuming F = G and G = (λg → g (-1)) by { assumption }  -- type
theorem functional_in_data Fs: head Fs (λ(n :: Nat) → n) = -1 assuming Fs = repeat (λg → g (-1)) by { assumption }  -- type
