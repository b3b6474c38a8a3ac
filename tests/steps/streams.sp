-- Steps by the laws of ≺, ⋎, map, zip, conditionals and lists.

def nat = 0 ≺ nat + 1
def fib = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
def Σ s = 0 ≺ Σ s + s
def iterate f a = a ≺ iterate f (f a)
def even s = head s ≺ even (tail (tail s))
def double a = a + a
def factorial 0 = 1
def factorial (n + 1) = (n + 1) * factorial n
def reverse [] = []
def reverse (a : as) = reverse as ++ [a]

theorem abide s t u v: (s ⋎ t) * (u ⋎ v) + 1 = s * u + 1 ⋎ v * t + 1 by { abide law }
theorem nested_abide s t u: 2 * ((s ⋎ t) ⋎ u) = (2 * s ⋎ t + t) ⋎ u * 2 by { abide law }
theorem uneven s t u: (s ⋎ t) + u = (s ⋎ 0) + u + (0 ⋎ t) by { abide law }
theorem cons_and_abide a s t u: (a ≺ s ⋎ t) + ((1 ≺ u) ⋎ u) = a + 1 ≺ s + u ⋎ t + u by { arithmetic }
theorem constant_halves c: c ⋎ (c ⋎ c) = c assuming c is constant by { c is constant }
theorem under_a_definition s t: Σ (2 * (1 ≺ s ⋎ t)) = Σ (2 ≺ 2 * s ⋎ 2 * t) by { arithmetic }
theorem twice_under s: Σ (1 + Σ (2 * (1 ≺ s))) = Σ (Σ (2 ≺ s + s) + 1) by { arithmetic }
theorem unfolded_under s: Σ (head s ≺ tail s) = Σ s by { extensionality }
theorem four_deep: nat = 0 ≺ 1 ≺ 2 ≺ 3 ≺ nat + 4 by { definition of nat }
theorem far_element: head (tail (tail (tail (tail (tail (tail (tail (tail fib)))))))) = 21
by { definition of fib and fib' }
theorem shifted_sum: tail (tail fib) = tail fib + fib by { definition of fib and fib' }
theorem even_step s t: even (s ⋎ t) = head s ≺ even (tail s ⋎ tail t) by { definition of even }
theorem tail_of_constant c: tail (tail c) = c assuming c is constant by { c is constant }
theorem as_assumed c: head (tail c) = head c assuming tail c = c by { assumption }
theorem from_parts s t: s = t assuming head s = head t and tail s = tail t by { assumption }
theorem endless s: head s = head (tail (tail s)) + 2 assuming s = tail s + 1 by { assumption }

theorem map_section s: map (+ 1) s = s + 1 by { arithmetic }
theorem map_composed s: map (double · (3 *)) s = 6 * s by { arithmetic }
theorem zip_lambda s t a: Σ (zip (λx y → x * y - a) s t) = Σ (t * s - repeat a) by { arithmetic }
theorem map_abides f s t: map f (s ⋎ t) = map f s ⋎ map f t by { abide law }
theorem zip_cons f a b s t: zip f (a ≺ s) (b ≺ t) = f a b ≺ zip f s t by { definition of zip }
theorem map_repeat f a: map f (repeat a) = repeat (f a) by { definition of map }
theorem map_power: map (2 ^) nat = 2 ^ nat by { arithmetic }
theorem same_function: iterate (λa → 1 + a) 0 = iterate (+ 1) 0 by { arithmetic }
theorem between_functions: map (+ 1) · map double = map (λa → 2 * a + 1) by { arithmetic }
theorem agreeing f g s: map f s = map g s assuming ∀ a, f a = g a by { assumption }

theorem always s t: (repeat True → s; t) = s by { conditional }
theorem either p s: (p → s; s) = s by { conditional }
theorem swapped p s t: (map not p → s; t) = (p → t; s) by { conditional }
theorem pushed p s t u: (p → s; t) * u = (p → u * s; t * u) by { conditional }
theorem joined p s t: (p → s; 0) + (p → 0; t) = (p → s; t) by { conditional }
theorem under_map f p s t: map f (p → s; t) = (p → map f s; map f t) by { conditional }
theorem cons_chooses b p s t: (b ≺ p → s; t) = (if b then head s else head t) ≺ (p → tail s; tail t)
by { conditional }
theorem through_if f b x y: f (if b then x else y) = (if b then f x else f y) by { conditional }
theorem if_of_streams b s t: 1 ≺ (if b then s else t) = (if b then 1 ≺ s else 1 ≺ t) by { conditional }
theorem de_morgan a b: not (a && b) = (not a || not b) by { conditional }
theorem distributes a b c: (a && (b || c)) = (a && b || c && a) by { conditional }
theorem twice_not p: map not (map not p) = p by { conditional }
theorem decided (a :: Num): (if a < a + 1 then 1 else 0) = 1 by { arithmetic }
theorem mirrored (a b :: Num): (a == b) = (b == a) by { conditional }
theorem successor (n :: Nat): (if n + 1 == 0 then 1 else 2) = 2 by { conditional }
theorem complement (a b :: Num): not (a ≤ b) = (b < a) by { conditional }

theorem prepend s: ([1, 2] ++ [3]) ≪ s = 1 ≺ 2 ≺ 3 ≺ s by { definition of ≪ }
theorem replicated (n :: Nat) s: replicate (n + 2) 0 ≪ s = 0 ≺ 0 ≺ replicate n 0 ≪ s by { arithmetic }
theorem counted a as: length ([a, a] ++ as) = length as + 2 by { definition of length }
theorem computed: factorial 20 = 2432902008176640000 by { definition of factorial }
theorem two_steps (n :: Nat): factorial (2 + n) = (n ^ 2 + 3 * n + 2) * factorial n
by { definition of factorial }
theorem reversed a b c: reverse [a, b, c] = [c, b, a] by { definition of reverse }

theorem two_heads s: 0 ⋎ 1 - s = 0 ≺ 1 - head s ≺ 0 ⋎ 1 - tail s by { arithmetic }
theorem power_step a: repeat a ^ (nat + 1) = a ≺ repeat a * repeat a ^ (nat + 1) by { definition of nat }
theorem where_equal (a :: Num): (if a == 0 then 0 else a) = a by { conditional }

def rev [] = []
def rev (a : as) = a : rev as

-- Nothing in the first case says what `[]` is a list of.
theorem open_elements xs: length (rev xs) = length xs
proof by induction on xs
  case []: length (rev []) = { definition of rev } length []
  case a : as: length (rev (a : as)) = { definition of rev and hypothesis } length (a : as)
qed
