-- The laws of interleaving (sections 2.3 and 2.4). For ⋎ they are in the background,
-- so they are proved here for a copy, of which the checker knows only the definition.

infixr 5 ⋈
def s ⋈ t = head s ≺ t ⋈ tail s

theorem interleave_constant c: c ⋈ c = c
  assuming c is constant
proof
    c ⋈ c
  = { definition of ⋈ and c is constant }
    head c ≺ c ⋈ c
  ⊂ { x = head c ≺ x has a unique solution }
    head c ≺ c
  = { c is constant }
    c
qed

-- 2.4: the second law, with a name for each side. The paper's ⊖ is map op.
def f op s t = map op s ⋈ map op t
def g op s t = map op (s ⋈ t)

theorem f_is_g op a b: f op a b = g op a b
proof
    f op a b
  = { definition of f }
    map op a ⋈ map op b
  = { definition of ⋈ and map }
    op (head a) ≺ map op b ⋈ map op (tail a)
  = { definition of f }
    op (head a) ≺ f op b (tail a)
  ⊂ { x s t = op (head s) ≺ x t (tail s) has a unique solution }
    op (head a) ≺ g op b (tail a)
  = { definition of g }
    op (head a) ≺ map op (b ⋈ tail a)
  = { definition of map and ⋈ }
    map op (a ⋈ b)
  = { definition of g }
    g op a b
qed

theorem interleave_map op s t: map op s ⋈ map op t = map op (s ⋈ t)
by { f_is_g }

-- 2.3: the abide law.
theorem interleave_zip op s1 s2 t1 t2: zip op s1 s2 ⋈ zip op t1 t2 = zip op (s1 ⋈ t1) (s2 ⋈ t2)
proof
    zip op s1 s2 ⋈ zip op t1 t2
  = { definition of ⋈ and zip }
    op (head s1) (head s2) ≺ zip op t1 t2 ⋈ zip op (tail s1) (tail s2)
  ⊂ { x s1 s2 t1 t2 = op (head s1) (head s2) ≺ x t1 t2 (tail s1) (tail s2) has a unique solution }
    op (head s1) (head s2) ≺ zip op (t1 ⋈ tail s1) (t2 ⋈ tail s2)
  = { definition of zip and ⋈ }
    zip op (s1 ⋈ t1) (s2 ⋈ t2)
qed

theorem interleave_successor s t: (s ⋈ t) + 1 = s + 1 ⋈ t + 1
proof
    (s ⋈ t) + 1
  = { definition of ⋈ }
    head s + 1 ≺ (t ⋈ tail s) + 1
  ⊂ { x s t = head s + 1 ≺ x t (tail s) has a unique solution }
    head s + 1 ≺ t + 1 ⋈ tail s + 1
  = { definition of ⋈ }
    s + 1 ⋈ t + 1
qed

theorem interleave_is_built_in s t: s ⋈ t = s ⋎ t
proof
    s ⋈ t
  = { definition of ⋈ }
    head s ≺ t ⋈ tail s
  ⊂ { x s t = head s ≺ x t (tail s) has a unique solution }
    head s ≺ t ⋎ tail s
  = { definition of ⋎ }
    s ⋎ t
qed
