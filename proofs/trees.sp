-- Infinite binary trees, as streams read level by level. The children of element `n` are elements
-- `2 * n + 1` and `2 * n + 2`. So `a ≺ l ⋎ r` has the root `a`, the left children `l` and the right
-- children `r`.

def mirror (a ≺ l ⋎ r) = a ≺ mirror r ⋎ mirror l

-- The two subtrees.
def left (_ ≺ l ⋎ r)  = head l ≺ left l ⋎ left r
def right (_ ≺ l ⋎ r) = head r ≺ right l ⋎ right r

-- The tree with the root `a` whose subtrees are its own images under `f` and `g`.
def grow f g a = a ≺ grow f g (f a) ⋎ grow f g (g a)

theorem mirror_twice t: mirror (mirror t) = t
proof
    mirror (mirror t)
  = { definition of mirror }
    head t ≺ mirror (mirror (evens (tail t))) ⋎ mirror (mirror (evens (tail (tail t))))
  ⊂ { x t = head t ≺ x (evens (tail t)) ⋎ x (evens (tail (tail t))) has a unique solution }
    head t ≺ evens (tail t) ⋎ evens (tail (tail t))
  = { extensionality }
    t
qed

theorem mirror_map f t: mirror (map f t) = map f (mirror t)
proof
    mirror (map f t)
  = { definition of mirror }
    f (head t) ≺ mirror (map f (evens (tail (tail t)))) ⋎ mirror (map f (evens (tail t)))
  ⊂ { x t = f (head t) ≺ x (evens (tail (tail t))) ⋎ x (evens (tail t)) has a unique solution }
    f (head t) ≺ map f (mirror (evens (tail (tail t)))) ⋎ map f (mirror (evens (tail t)))
  = { definition of mirror }
    map f (mirror t)
qed

theorem left_grow f g a: left (grow f g a) = map f (grow f g a)
proof
    left (grow f g a)
  = { definition of grow and left }
    f a ≺ left (grow f g (f a)) ⋎ left (grow f g (g a))
  ⊂ { x a = f a ≺ x (f a) ⋎ x (g a) has a unique solution }
    f a ≺ map f (grow f g (f a)) ⋎ map f (grow f g (g a))
  = { definition of grow }
    map f (grow f g a)
qed

theorem right_grow f g a: right (grow f g a) = map g (grow f g a)
proof
    right (grow f g a)
  = { definition of grow and right }
    g a ≺ right (grow f g (f a)) ⋎ right (grow f g (g a))
  ⊂ { x a = g a ≺ x (f a) ⋎ x (g a) has a unique solution }
    g a ≺ map g (grow f g (f a)) ⋎ map g (grow f g (g a))
  = { definition of grow }
    map g (grow f g a)
qed

-- Where `h` turns `f` into `g` and back, it mirrors the tree.
theorem mirror_grow h f g a: mirror (grow f g (h a)) = map h (grow f g a)
  assuming h · f = g · h and h · g = f · h
proof
    mirror (grow f g (h a))
  = { definition of grow and mirror }
    h a ≺ mirror (grow f g (g (h a))) ⋎ mirror (grow f g (f (h a)))
  = { assumption }
    h a ≺ mirror (grow f g (h (f a))) ⋎ mirror (grow f g (h (g a)))
  ⊂ { x a = h a ≺ x (f a) ⋎ x (g a) has a unique solution }
    h a ≺ map h (grow f g (f a)) ⋎ map h (grow f g (g a))
  = { definition of grow }
    map h (grow f g a)
qed

-- The Bird tree: 1, then 1/2, 2, then 2/3, 1/3, 3, 3/2.
def bird = grow (λ(q :: Num) → 1 / (q + 1)) (λq → 1 / q + 1) 1

theorem bird_subtrees: left bird = 1 / (bird + 1) and right bird = 1 / bird + 1
by { left_grow and right_grow }

theorem bird_mirror: mirror bird = 1 / bird
by { mirror_grow[h := (1 /), a := 1] }

-- The same numbers with each path read backwards: a node's children are made as the Bird tree's
-- subtrees are.
def drib = 1 ≺ 1 / (drib + 1) ⋎ 1 / drib + 1

theorem drib_mirror: mirror drib = 1 / drib
proof
    mirror drib
  = { definition of drib and mirror }
    1 ≺ mirror (map (λq → 1 / q + 1) drib) ⋎ mirror (map (λq → 1 / (q + 1)) drib)
  = { mirror_map }
    1 ≺ 1 / mirror drib + 1 ⋎ 1 / (mirror drib + 1)
  ⊂ { x = 1 ≺ 1 / x + 1 ⋎ 1 / (x + 1) has a unique solution }
    1 ≺ 1 / (1 / drib) + 1 ⋎ 1 / (1 / drib + 1)
  = { arithmetic }
    1 / (1 ≺ 1 / (drib + 1) ⋎ 1 / drib + 1)
  = { definition of drib }
    1 / drib
qed

-- The Stern-Brocot tree: 1, then 1/2, 2, then 1/3, 2/3, 3/2, 3.
def stern_brocot = grow (λ(q :: Num) → 1 / (1 / q + 1)) (+ 1) 1

theorem stern_brocot_subtrees:
  left stern_brocot = 1 / (1 / stern_brocot + 1) and right stern_brocot = stern_brocot + 1
by { left_grow and right_grow }

theorem stern_brocot_mirror: mirror stern_brocot = 1 / stern_brocot
by { mirror_grow[h := (1 /), a := 1] }

-- The Calkin-Wilf tree, which is that one with each path read backwards: 1, then 1/2, 2, then
-- 1/3, 3/2, 2/3, 3.
def calkin_wilf = 1 ≺ 1 / (1 / calkin_wilf + 1) ⋎ calkin_wilf + 1

theorem calkin_wilf_mirror: mirror calkin_wilf = 1 / calkin_wilf
proof
    mirror calkin_wilf
  = { definition of calkin_wilf and mirror }
    1 ≺ mirror (map (+ 1) calkin_wilf) ⋎ mirror (map (λq → 1 / (1 / q + 1)) calkin_wilf)
  = { mirror_map }
    1 ≺ mirror calkin_wilf + 1 ⋎ 1 / (1 / mirror calkin_wilf + 1)
  ⊂ { x = 1 ≺ x + 1 ⋎ 1 / (1 / x + 1) has a unique solution }
    1 ≺ 1 / calkin_wilf + 1 ⋎ 1 / (1 / (1 / calkin_wilf) + 1)
  = { arithmetic }
    1 / (1 ≺ 1 / (1 / calkin_wilf + 1) ⋎ calkin_wilf + 1)
  = { definition of calkin_wilf }
    1 / calkin_wilf
qed

-- Stern's diatomic sequence, as books define it, and as a stream from its element 1 on.
def stern 0           = 0
def stern 1           = 1
def stern (2 * n + 2) = stern (n + 1)
def stern (2 * n + 3) = stern (n + 1) + stern (n + 2)

def fusc = 1 ≺ fusc ⋎ fusc + tail fusc

theorem fusc_is_stern (n :: Nat): fusc !! n = stern (n + 1)
proof by induction on n
  case 0: by { definition of fusc and stern }
  case 2 * n + 1:
      fusc !! (2 * n + 1)
    = { definition of fusc }
      fusc !! n
    = { hypothesis }
      stern (n + 1)
    = { definition of stern }
      stern (2 * n + 2)
  case 2 * n + 2:
      fusc !! (2 * n + 2)
    = { definition of fusc }
      fusc !! n + fusc !! (n + 1)
    = { hypothesis }
      stern (n + 1) + stern (n + 2)
    = { definition of stern }
      stern (2 * n + 3)
qed

theorem tail_fusc: tail fusc = 1 ≺ fusc + tail fusc ⋎ tail fusc
by { definition of fusc and ⋎ }

theorem fusc_quotients: fusc / tail fusc = calkin_wilf
proof
    fusc / tail fusc
  = { definition of fusc and tail_fusc }
    (1 ≺ fusc ⋎ fusc + tail fusc) / (1 ≺ fusc + tail fusc ⋎ tail fusc)
  = { abide law }
    1 ≺ fusc / (fusc + tail fusc) ⋎ (fusc + tail fusc) / tail fusc
  = { arithmetic }
    1 ≺ 1 / (1 / (fusc / tail fusc) + 1) ⋎ fusc / tail fusc + 1
  ⊂ { x = 1 ≺ 1 / (1 / x + 1) ⋎ x + 1 has a unique solution }
    1 ≺ 1 / (1 / calkin_wilf + 1) ⋎ calkin_wilf + 1
  = { definition of calkin_wilf }
    calkin_wilf
qed
