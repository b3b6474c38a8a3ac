-- Everyday operations on streams, and their laws. `iterate`, `take` and `even` are imported.

import "calculus.sp"
import "lists.sp"
import "lookahead.sp"

def drop 0 s       = s
def drop (n + 1) s = drop n (tail s)

def odd s = even (tail s)

-- All results on the way, starting with `a`.
def scan f a s = a ≺ scan f (f a (head s)) (tail s)

-- What `out` shows of a state that `next` moves on.
def unfold out next a = out a ≺ unfold out next (next a)

-- The list `a : as`, over and over.
def cycle a as = a ≺ as ≪ cycle a as

def tails s = s ≺ tails (tail s)

theorem take_drop (n :: Nat) s: take n s ≪ drop n s = s
proof by induction on n
  case 0: by { definition of take and drop }
  case n + 1:
      take (n + 1) s ≪ drop (n + 1) s
    = { definition of take and drop }
      head s ≺ take n (tail s) ≪ drop n (tail s)
    = { hypothesis }
      head s ≺ tail s
    = { extensionality }
      s
qed

theorem length_take (n :: Nat) s: length (take n s) = n
proof by induction on n
  case 0: by { definition of take }
  case n + 1: by { definition of take and hypothesis }
qed

theorem take_add (m n :: Nat) s: take (m + n) s = take m s ++ take n (drop m s)
proof by induction on m
  case 0: by { definition of take and drop }
  case m + 1:
      take (m + 1 + n) s
    = { definition of take }
      head s : take (m + n) (tail s)
    = { hypothesis }
      head s : take m (tail s) ++ take n (drop m (tail s))
    = { definition of take and drop }
      take (m + 1) s ++ take n (drop (m + 1) s)
qed

theorem take_prefix (m n :: Nat) s t: take m (take (m + n) s ≪ t) = take m s
proof by induction on m
  case 0: by { definition of take }
  case m + 1:
      take (m + 1) (take (m + 1 + n) s ≪ t)
    = { definition of take }
      head s : take m (take (m + n) (tail s) ≪ t)
    = { hypothesis }
      head s : take m (tail s)
    = { definition of take }
      take (m + 1) s
qed

theorem take_repeat (n :: Nat) a: take n (repeat a) = replicate n a
proof by induction on n
  case 0: by { definition of take }
  case n + 1: by { definition of take and hypothesis }
qed

theorem drop_prefix (n :: Nat) s t: drop n (take n s ≪ t) = t
proof by induction on n
  case 0: by { definition of take and drop }
  case n + 1: by { definition of take, definition of drop and hypothesis }
qed

theorem drop_prepend as s: drop (length as) (as ≪ s) = s
proof by induction on as
  case []: by { definition of drop }
  case a : as: by { definition of drop and hypothesis }
qed

theorem drop_add (m n :: Nat) s: drop (m + n) s = drop n (drop m s)
proof by induction on m
  case 0: by { definition of drop }
  case m + 1: by { definition of drop and hypothesis }
qed

theorem drop_map (n :: Nat) f s: drop n (map f s) = map f (drop n s)
proof by induction on n
  case 0: by { definition of drop }
  case n + 1: by { definition of drop and hypothesis }
qed

theorem drop_at (m n :: Nat) s: drop m s !! n = s !! (m + n)
proof by induction on m
  case 0: by { definition of drop }
  case m + 1:
      drop (m + 1) s !! n
    = { definition of drop }
      drop m (tail s) !! n
    = { hypothesis }
      tail s !! (m + n)
    = { definition of !! }
      s !! (m + 1 + n)
qed

theorem nat_at (n :: Nat): nat !! n = n
proof by induction on n
  case 0: by { definition of nat }
  case n + 1: by { definition of nat and hypothesis }
qed

-- A stream is the table of its elements.
theorem tabulate s: map (s !!) nat = s
by { nat_at and extensionality }

theorem even_interleave s t: even (s ⋎ t) = s
proof
    even (s ⋎ t)
  = { definition of even }
    head s ≺ even (tail s ⋎ tail t)
  ⊂ { x s t = head s ≺ x (tail s) (tail t) has a unique solution }
    head s ≺ tail s
  = { extensionality }
    s
qed

theorem odd_interleave s t: odd (s ⋎ t) = t
proof
    odd (s ⋎ t)
  = { definition of ⋎ }
    even (t ⋎ tail s)
  = { even_interleave }
    t
qed

theorem even_odd s: even s ⋎ odd s = s
proof
    even s ⋎ odd s
  = { definition of even and ⋎ }
    head s ≺ even (tail s) ⋎ odd (tail s)
  ⊂ { x s = head s ≺ x (tail s) has a unique solution }
    head s ≺ tail s
  = { extensionality }
    s
qed

theorem even_is_built_in s: even s = evens s
proof
    even s
  = { definition of even }
    head s ≺ even (tail (tail s))
  ⊂ { x s = head s ≺ x (tail (tail s)) has a unique solution }
    head s ≺ evens (tail (tail s))
  = { extensionality }
    evens s
qed

theorem even_at (n :: Nat) s: even s !! n = s !! (2 * n)
by { even_is_built_in }

theorem even_map f s: even (map f s) = map f (even s)
by { even_is_built_in }

-- Each result comes from the one before it.
theorem scan_zips f a s: scan f a s = a ≺ zip f (scan f a s) s
proof
    scan f a s
  = { definition of scan }
    a ≺ scan f (f a (head s)) (tail s)
  ⊂ { x a s = a ≺ x (f a (head s)) (tail s) has a unique solution }
    a ≺ f a (head s) ≺ zip f (scan f (f a (head s)) (tail s)) (tail s)
  = { definition of scan and zip }
    a ≺ zip f (scan f a s) s
qed

theorem scan_fusion "scan fusion" h f g a s: map h (scan f a s) = scan g (h a) s
  assuming ∀ b c, h (f b c) = g (h b) c
proof
    map h (scan f a s)
  = { definition of scan }
    h a ≺ map h (scan f (f a (head s)) (tail s))
  ⊂ { x a s = h a ≺ x (f a (head s)) (tail s) has a unique solution }
    h a ≺ scan g (h (f a (head s))) (tail s)
  = { assumption and definition of scan }
    scan g (h a) s
qed

theorem Σ_scans s: Σ s = scan (+) 0 s
proof
    Σ s
  = { definition of Σ }
    0 ≺ Σ s + s
  ⊂ { x = 0 ≺ x + s has a unique solution }
    0 ≺ scan (+) 0 s + s
  = { scan_zips }
    scan (+) 0 s
qed

theorem unfold_iterates out next a: unfold out next a = map out (iterate next a)
proof
    unfold out next a
  = { definition of unfold }
    out a ≺ unfold out next (next a)
  ⊂ { x a = out a ≺ x (next a) has a unique solution }
    out a ≺ map out (iterate next (next a))
  = { definition of iterate }
    map out (iterate next a)
qed

theorem cycle_unrolls a as: cycle a as = (a : as) ≪ cycle a as
by { definition of cycle }

theorem cycle_period a as: drop (length (a : as)) (cycle a as) = cycle a as
proof
    drop (length (a : as)) (cycle a as)
  = { cycle_unrolls }
    drop (length (a : as)) ((a : as) ≪ cycle a as)
  = { drop_prepend }
    cycle a as
qed

theorem append_prepend as bs s: (as ++ bs) ≪ s = as ≪ bs ≪ s
proof by induction on as
  case []: by { definition of ≪ }
  case a : as: by { definition of ≪ and hypothesis }
qed

theorem cycle_rotates a b bs: tail (cycle a (b : bs)) = cycle b (bs ++ [a])
proof
    tail (cycle a (b : bs))
  = { definition of cycle }
    b ≺ bs ≪ a ≺ tail (cycle a (b : bs))
  ⊂ { x = b ≺ bs ≪ a ≺ x has a unique solution }
    b ≺ bs ≪ a ≺ cycle b (bs ++ [a])
  = { append_prepend }
    b ≺ (bs ++ [a]) ≪ cycle b (bs ++ [a])
  = { definition of cycle }
    cycle b (bs ++ [a])
qed

theorem cycle_one a: cycle a [] = repeat a
proof
    cycle a []
  = { definition of cycle }
    a ≺ cycle a []
  ⊂ { x = a ≺ x has a unique solution }
    a ≺ repeat a
  = { definition of repeat }
    repeat a
qed

theorem tails_iterates s: tails s = iterate tail s
proof
    tails s
  = { definition of tails }
    s ≺ tails (tail s)
  ⊂ { x s = s ≺ x (tail s) has a unique solution }
    s ≺ iterate tail (tail s)
  = { definition of iterate }
    iterate tail s
qed

theorem heads_of_tails s: map head (tails s) = s
proof
    map head (tails s)
  = { definition of tails }
    head s ≺ map head (tails (tail s))
  ⊂ { x s = head s ≺ x (tail s) has a unique solution }
    head s ≺ tail s
  = { extensionality }
    s
qed

theorem tails_of_tails s: map tails (tails s) = tails (tails s)
proof
    map tails (tails s)
  = { definition of tails }
    tails s ≺ map tails (tails (tail s))
  ⊂ { x s = tails s ≺ x (tail s) has a unique solution }
    tails s ≺ tails (tails (tail s))
  = { definition of tails }
    tails (tails s)
qed

theorem tails_at (n :: Nat) s: tails s !! n = drop n s
proof by induction on n
  case 0: by { definition of tails and drop }
  case n + 1: by { definition of tails, definition of drop and hypothesis }
qed
