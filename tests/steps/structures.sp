-- Steps about tuples, streams of streams, elements and patterns.

def nat = 0 ≺ nat + 1
def fib = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
def bin = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2
def Σ s = 0 ≺ Σ s + s
def iterate f a = a ≺ iterate f (f a)
def tails s = s ≺ tails (tail s)
def swap (a, b) = (b, a)
def step (a, b) = (b, a + b)
def wave = (0 ≺ snd wave, 1 ≺ -fst wave)

theorem eta p: (fst p, snd p) = p by { arithmetic }
theorem swapped p: swap (swap p) = p by { definition of swap }
theorem componentwise s t: (2 * (1 ≺ s), t + t) = (2 ≺ 2 * s, 2 * t) by { arithmetic }
theorem injective a b c d: (a, b) = (c, d) ⟺ a = c and b = d by { arithmetic }
theorem nested_parts a s t: s = t assuming (a ≺ s, 1) = (a ≺ t, 1) by { assumption }
theorem triples a b c: snd (snd (a, b, c)) = c by { arithmetic }
theorem unzipped s t: map fst (zip (,) s t) = s by { arithmetic }
theorem zipped s: zip (,) (map fst s) (map snd s) = s by { arithmetic }
theorem mapped s t: map swap (zip (,) s t) = zip (,) t s by { definition of swap }
theorem stepped: zip (,) fib fib' = (0, 1) ≺ map step (zip (,) fib fib') by { definition of fib and fib' }
theorem under_a_function a b: iterate step (a + b, b) = iterate step (step (-a, b + a)) by { arithmetic }
theorem period: tail (tail (tail (tail (fst wave)))) = fst wave by { definition of wave }

theorem rows s: head (tail (tails s)) = tail s by { definition of tails }
theorem column s: map head (tails s) = head s ≺ map head (tails (tail s)) by { definition of tails }
theorem inner s ss: map tail ((1 ≺ s) ≺ ss) = s ≺ map tail ss by { arithmetic }
theorem inner_parts s ss: 2 * (1 ≺ s) ≺ ss = (2 ≺ s + s) ≺ ss by { arithmetic }
theorem composed ss: map head (map (λs → 1 ≺ s) ss) = 1 by { arithmetic }

theorem first s: s !! 0 = head s by { arithmetic }
theorem third s: s !! 2 = head (tail (tail s)) by { arithmetic }
theorem later s (n :: Nat): tail (tail s) !! n = s !! (2 + n) by { arithmetic }
theorem consed a s (n :: Nat): (a ≺ s) !! (n + 1) = s !! n by { arithmetic }
theorem woven s t (n :: Nat): (s ⋎ t) !! (2 * n) = s !! n and (s ⋎ t) !! (2 * n + 3) = t !! (n + 1)
by { arithmetic }
theorem woven_twice s t u (n :: Nat): ((s ⋎ t) ⋎ u) !! (4 * n + 2) = t !! n by { arithmetic }
theorem even_elements s (n :: Nat): evens s !! n = s !! (n + n) by { arithmetic }
theorem pointwise f s t (n :: Nat): (map f s * t + 1) !! n = f (s !! n) * t !! n + 1 by { arithmetic }
theorem series s (n :: Nat): (z × s) !! (n + 1) = s !! n and const 3 !! (n + 1) = 0 by { arithmetic }
theorem prepended s (n :: Nat): ([1, 2] ≪ s) !! (n + 2) = s !! n by { arithmetic }
theorem before s (n :: Nat): tail s !! (n - 1) = s !! n assuming 1 ≤ n by { assumption }
theorem at_any a s (n :: Nat): (a ≺ s) !! n = (if n == 0 then a else s !! (n - 1)) by { arithmetic }
theorem by_parity s t (n :: Nat):
  (s ⋎ t) !! n = (if n `mod` 2 == 0 then s !! (n `div` 2) else t !! (n `div` 2))
by { arithmetic }
theorem far: fib !! 50 = 12586269025 by { definition of fib and fib' }
theorem farther: bin !! 1000 = 1000 by { definition of bin }
theorem iterated f a: iterate f a !! 3 = f (f (f a)) by { definition of iterate }
theorem summed s (n :: Nat): Σ s !! (n + 1) = Σ s !! n + s !! n by { definition of Σ }
theorem doubly s (n :: Nat): tails s !! 1 !! n = s !! (n + 1) by { definition of tails }
theorem of_an_equation s t u (n :: Nat): s !! n + t !! n = 2 * u !! n assuming s + t = 2 * u by { assumption }
theorem by_index s t: s = t assuming ∀ n, s !! n = t !! n by { assumption }
theorem shifted_index s t: tail s = t assuming ∀ n, s !! (n + 1) = t !! n by { assumption }
theorem tabulated f s: s = map f nat assuming ∀ n, s !! n = f n and ∀ n, nat !! n = n by { assumption }

def J 0 = 0
def J (2 * n + 1) = 2 * J n + 1
def J (2 * n + 2) = 2 * J (n + 1) - 1
def F 0 = 0
def F 1 = 1
def F (n + 2) = F (n + 1) + F n
def gcd (a :: Nat) (b :: Nat) = if b == 0 then a else gcd b (a `mod` b)
def fac (n :: Nat) = if n == 0 then 1 else n * fac (n - 1)
def twice (a ≺ s) = a ≺ a ≺ twice s
def starts (0 ≺ s) = True
def starts (n + 1 ≺ s) = False
def pairs [] = []
def pairs [a] = []
def pairs (a : b : cs) = (a, b) : pairs cs
def null [] = True
def null (a : as) = False

theorem survivor: J 10 = 5 by { definition of J }
theorem linear (n :: Nat): J (4 * n + 3) = 4 * J n + 3 by { definition of J }
theorem even_case (n :: Nat): J (2 * n) = 2 * J n - 1 assuming n > 0 by { definition of J }
theorem recurrence (n :: Nat): F (n + 3) = 2 * F (n + 1) + F n by { definition of F }
theorem as_printed (n :: Nat): F n = F (n - 1) + F (n - 2) assuming 2 ≤ n by { definition of F }
theorem many: F 60 = 1548008755920 by { definition of F }
theorem euclid: gcd 1071 462 = 21 by { definition of gcd }
theorem counted: fac 20 = 2432902008176640000 by { definition of fac }
theorem symbolic (n :: Nat): fac (n + 2) = (n + 2) * (n + 1) * fac n by { definition of fac }
theorem second s: head (tail (twice s)) = head s by { definition of twice }
theorem by_its_head: starts nat = True by { definition of nat }
theorem paired: pairs [1, 2, 3, 4, 5] = [(1, 2), (3, 4)] by { definition of pairs }

theorem no_list (a b :: Num): a = b assuming null ([] :: [Num]) = False by { assumption }
theorem no_cons (a :: Num) as s: s = nat assuming a : as = [] by { assumption }
theorem no_natural (n :: Nat) p: p = True assuming n + 1 = 0 by { assumption }
theorem no_room (n :: Nat) s: s = nat assuming n < length ([] :: [Num]) by { assumption }
theorem no_stream s p: p = True assuming 1 ≺ 0 ≺ s = 1 ≺ 1 ≺ s by { assumption }
theorem neither (n :: Nat) (a :: Num) as: n + 1 = 0 ⟺ a : as = [] by { arithmetic }
theorem list_parts a b as bs: a : as = b : bs ⟺ a = b and as = bs by { arithmetic }
