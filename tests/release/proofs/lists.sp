-- The facts about lists that section 3.2 uses.

-- ⋎ and + 1, on lists.
def weave [] ys       = ys
def weave (a : as) ys = a : weave ys as

def increment []       = []
def increment (a : as) = a + 1 : increment as

def take 0 s       = []
def take (n + 1) s = head s : take n (tail s)

theorem length_append xs ys: length (xs ++ ys) = length xs + length ys
proof by induction on xs
  case []:
      length ([] ++ ys)
    = { definition of ++ and length }
      length [] + length ys
  case a : as:
      length ((a : as) ++ ys)
    = { definition of ++ and length }
      1 + length (as ++ ys)
    = { hypothesis }
      length (a : as) + length ys
qed

theorem length_replicate (n :: Nat) a: length (replicate n a) = n
proof by induction on n
  case 0:
      length (replicate 0 a)
    = { definition of replicate and length }
      0
  case n + 1:
      length (replicate (n + 1) a)
    = { definition of replicate and length }
      length (replicate n a) + 1
    = { hypothesis }
      n + 1
qed

theorem replicate_add (m n :: Nat) a: replicate (m + n) a = replicate m a ++ replicate n a
proof by induction on m
  case 0:
      replicate (0 + n) a
    = { definition of replicate and ++ }
      replicate 0 a ++ replicate n a
  case m + 1:
      replicate (m + 1 + n) a
    = { definition of replicate }
      a : replicate (m + n) a
    = { hypothesis }
      a : replicate m a ++ replicate n a
    = { definition of replicate and ++ }
      replicate (m + 1) a ++ replicate n a
qed

theorem replicate_prepend (n :: Nat) a: replicate n a ≪ repeat a = repeat a
proof by induction on n
  case 0:
      replicate 0 a ≪ repeat a
    = { definition of replicate and ≪ }
      repeat a
  case n + 1:
      replicate (n + 1) a ≪ repeat a
    = { definition of replicate and ≪ }
      a ≺ replicate n a ≪ repeat a
    = { hypothesis }
      a ≺ repeat a
    = { definition of repeat }
      repeat a
qed

theorem length_increment (xs :: [Num]): length (increment xs) = length xs
proof by induction on xs
  case []:
      length (increment [])
    = { definition of increment }
      length []
  case a : as:
      length (increment (a : as))
    = { definition of increment and length }
      length (increment as) + 1
    = { hypothesis }
      length (a : as)
qed

theorem increment_append (xs ys :: [Num]): increment (xs ++ ys) = increment xs ++ increment ys
proof by induction on xs
  case []:
      increment ([] ++ ys)
    = { definition of increment and ++ }
      increment [] ++ increment ys
  case a : as:
      increment ((a : as) ++ ys)
    = { definition of increment and ++ }
      a + 1 : increment (as ++ ys)
    = { hypothesis }
      a + 1 : increment as ++ increment ys
    = { definition of increment and ++ }
      increment (a : as) ++ increment ys
qed

theorem increment_prepend (xs :: [Num]) s: increment xs ≪ s + 1 = (xs ≪ s) + 1
proof by induction on xs
  case []:
      increment [] ≪ s + 1
    = { definition of increment and ≪ }
      ([] ≪ s) + 1
  case a : as:
      increment (a : as) ≪ s + 1
    = { definition of increment and ≪ }
      a + 1 ≺ increment as ≪ s + 1
    = { hypothesis }
      a + 1 ≺ (as ≪ s) + 1
    = { definition of ≪ and arithmetic }
      ((a : as) ≪ s) + 1
qed

-- Every list is a prefix of a stream. So a law about two lists of one length
-- follows from a single induction on that length.
theorem take_length xs s: take (length xs) (xs ≪ s) = xs
proof by induction on xs
  case []:
      take (length []) ([] ≪ s)
    = { definition of take and length }
      []
  case a : as:
      take (length (a : as)) ((a : as) ≪ s)
    = { definition of length and ≪ }
      take (length as + 1) (a ≺ as ≪ s)
    = { definition of take }
      a : take (length as) (as ≪ s)
    = { hypothesis }
      a : as
qed

theorem prefix_mixed_abide (n :: Nat) u v s t:
  (take n u ≪ s) ⋎ (take n v ≪ t) = weave (take n u) (take n v) ≪ (s ⋎ t)
proof by induction on n
  case 0:
      (take 0 u ≪ s) ⋎ (take 0 v ≪ t)
    = { definition of take and weave }
      weave (take 0 u) (take 0 v) ≪ (s ⋎ t)
  case n + 1:
      (take (n + 1) u ≪ s) ⋎ (take (n + 1) v ≪ t)
    = { definition of take, ≪ and ⋎ }
      head u ≺ head v ≺ (take n (tail u) ≪ s) ⋎ (take n (tail v) ≪ t)
    = { hypothesis }
      head u ≺ head v ≺ weave (take n (tail u)) (take n (tail v)) ≪ (s ⋎ t)
    = { definition of weave and ≪ }
      weave (head u : take n (tail u)) (head v : take n (tail v)) ≪ (s ⋎ t)
    = { definition of take }
      weave (take (n + 1) u) (take (n + 1) v) ≪ (s ⋎ t)
qed

theorem mixed_abide "mixed abide law" x y s t: (x ≪ s) ⋎ (y ≪ t) = weave x y ≪ (s ⋎ t)
  assuming length x = length y
proof
    (x ≪ s) ⋎ (y ≪ t)
  = { take_length and assumption }
    (take (length x) (x ≪ s) ≪ s) ⋎ (take (length x) (y ≪ t) ≪ t)
  = { prefix_mixed_abide }
    weave (take (length x) (x ≪ s)) (take (length x) (y ≪ t)) ≪ (s ⋎ t)
  = { take_length and assumption }
    weave x y ≪ (s ⋎ t)
qed

theorem prefix_list_abide (n :: Nat) u v xs ys:
  weave (take n u ++ xs) (take n v ++ ys) = weave (take n u) (take n v) ++ weave xs ys
proof by induction on n
  case 0:
      weave (take 0 u ++ xs) (take 0 v ++ ys)
    = { definition of take and weave }
      weave (take 0 u) (take 0 v) ++ weave xs ys
  case n + 1:
      weave (take (n + 1) u ++ xs) (take (n + 1) v ++ ys)
    = { definition of take, ++ and weave }
      head u : head v : weave (take n (tail u) ++ xs) (take n (tail v) ++ ys)
    = { hypothesis }
      head u : head v : weave (take n (tail u)) (take n (tail v)) ++ weave xs ys
    = { definition of take, ++ and weave }
      weave (take (n + 1) u) (take (n + 1) v) ++ weave xs ys
qed

theorem list_abide "list abide law" (x y xs ys :: [Num]):
  weave (x ++ xs) (y ++ ys) = weave x y ++ weave xs ys
  assuming length x = length y
proof
    weave (x ++ xs) (y ++ ys)
  = { take_length and assumption }
    weave (take (length x) (x ≪ 0) ++ xs) (take (length x) (y ≪ 0) ++ ys)
  = { prefix_list_abide }
    weave (take (length x) (x ≪ 0)) (take (length x) (y ≪ 0)) ++ weave xs ys
  = { take_length and assumption }
    weave x y ++ weave xs ys
qed

-- If the first list is longer by one, the remainders swap places.
theorem list_abide_uneven (x y xs ys :: [Num]): weave (x ++ xs) (y ++ ys) = weave x y ++ weave ys xs
  assuming length x = length y + 1
proof
    weave (x ++ xs) (y ++ ys)
  = { take_length and assumption }
    weave (take (length y + 1) (x ≪ 0) ++ xs) (take (length y) (y ≪ 0) ++ ys)
  = { definition of take, ++ and weave }
    head (x ≪ 0) : weave (take (length y) (y ≪ 0) ++ ys) (take (length y) (tail (x ≪ 0)) ++ xs)
  = { prefix_list_abide }
    head (x ≪ 0) : weave (take (length y) (y ≪ 0)) (take (length y) (tail (x ≪ 0))) ++ weave ys xs
  = { definition of take, ++ and weave }
    weave (take (length y + 1) (x ≪ 0)) (take (length y) (y ≪ 0)) ++ weave ys xs
  = { take_length and assumption }
    weave x y ++ weave ys xs
qed
