-- Unique fixed points (section 2.4), and the laws of `unfold` (appendix A).

import "prelude.sp"

-- 2.4: the guarded equation `x = step a f x`, for any `a` and `f`, and its solution.
def step a f s = a ≺ map f s
def fix a f    = step a f (fix a f)

theorem fix_unique a f s: fix a f = s
  assuming step a f s = s
proof
    fix a f
  = { definition of fix }
    step a f (fix a f)
  ⊂ { x = step a f x has a unique solution }
    step a f s
  = { assumption }
    s
qed

theorem fix_universal "universal property of fix" a f s: fix a f = s ⟺ step a f s = s
proof
    fix a f = s
  ⟹ { definition of fix }
    step a f s = s
  ⟹ { fix_unique }
    fix a f = s
qed

-- Two ways to show that two solutions are equal. Swapping `a` and `f` with `b` and `g` gives the other two.
theorem fixed_by_the_other a f b g: fix a f = fix b g
  assuming step b g (fix a f) = fix a f
by { fix_unique[s := fix a f] and assumption }

theorem fixed_after_the_other a f b g: fix a f = fix b g
  assuming step a f (step b g (fix a f)) = step b g (fix a f)
proof
    True
  ⟺ { assumption }
    step a f (step b g (fix a f)) = step b g (fix a f)
  ⟹ { universal property of fix }
    step b g (fix a f) = fix a f
  ⟹ { universal property of fix }
    fix a f = fix b g
qed

-- Any function `φ` is guarded if `n` elements of its argument fix `n + 1` of its result.
theorem prefixes_agree φ s t (n :: Nat): take n s = take n t
  assuming φ s = s and φ t = t and ∀ u v (m :: Nat),
      take (m + 1) (φ u) = take (m + 1) (φ (take m u ≪ v))
proof by induction on n
  case 0: by { definition of take }
  case n + 1:
      take (n + 1) s
    = { φ s = s }
      take (n + 1) (φ s)
    = { assumption }
      take (n + 1) (φ (take n s ≪ drop n t))
    = { hypothesis and assumption }
      take (n + 1) (φ (take n t ≪ drop n t))
    = { take_drop and φ t = t }
      take (n + 1) t
qed

theorem prefix_at (n :: Nat) s t: (take (n + 1) s ≪ t) !! n = s !! n
proof by induction on n
  case 0: by { definition of take }
  case n + 1: by { definition of take and hypothesis }
qed

theorem prefixes_decide "approximation lemma" s t: s = t
  assuming ∀ (n :: Nat), take n s = take n t
proof
    s
  = { prefix_at and nat_at }
    map (λn → (take (n + 1) s ≪ s) !! n) nat
  = { assumption }
    map (λn → (take (n + 1) t ≪ s) !! n) nat
  = { prefix_at and nat_at }
    t
qed

theorem at_most_one_solution φ s t: s = t
  assuming φ s = s and φ t = t and ∀ u v (m :: Nat),
      take (m + 1) (φ u) = take (m + 1) (φ (take m u ≪ v))
by { approximation lemma, prefixes_agree[φ := φ] and assumption }

-- A.3: `out` and `next` are the head and the tail of a stream-like value.
theorem head_unfold out next: head · unfold out next = out
by { definition of unfold }

theorem tail_unfold out next: tail · unfold out next = unfold out next · next
by { definition of unfold }

theorem unfold_unique out next h a: h a = unfold out next a
  assuming head · h = out and tail · h = h · next
proof
    h a
  = { extensionality and assumption }
    out a ≺ h (next a)
  ⊂ { x a = out a ≺ x (next a) has a unique solution }
    out a ≺ unfold out next (next a)
  = { definition of unfold }
    unfold out next a
qed

theorem unfold_universal "universal property of unfold" out next h:
  h = unfold out next ⟺ head · h = out and tail · h = h · next
proof
    h = unfold out next
  ⟹ { definition of unfold }
    head · h = out and tail · h = h · next
  ⟹ { unfold_unique }
    h = unfold out next
qed

theorem unfold_reflection s: unfold head tail s = s
proof
    unfold head tail s
  = { definition of unfold }
    head s ≺ unfold head tail (tail s)
  ⊂ { x s = head s ≺ x (tail s) has a unique solution }
    head s ≺ tail s
  = { extensionality }
    s
qed

-- Values that a function relates, and that behave alike, unfold to one stream.
theorem unfold_fusion "unfold fusion" out next out' next' h a:
  unfold out' next' (h a) = unfold out next a
  assuming out' · h = out and next' · h = h · next
proof
    unfold out' next' (h a)
  = { definition of unfold and assumption }
    out a ≺ unfold out' next' (h (next a))
  ⊂ { x a = out a ≺ x (next a) has a unique solution }
    out a ≺ unfold out next (next a)
  = { definition of unfold }
    unfold out next a
qed

theorem map_unfold f out next a: map f (unfold out next a) = unfold (f · out) next a
proof
    map f (unfold out next a)
  = { definition of unfold }
    f (out a) ≺ map f (unfold out next (next a))
  ⊂ { x a = f (out a) ≺ x (next a) has a unique solution }
    f (out a) ≺ unfold (f · out) next (next a)
  = { definition of unfold }
    unfold (f · out) next a
qed

-- A.6: whatever satisfies the equation of `+` is `+`.
theorem plus_unique plus (s t :: Stream Num): plus s t = s + t
  assuming ∀ u v, plus u v = head u + head v ≺ plus (tail u) (tail v)
proof
    plus s t
  = { assumption }
    head s + head t ≺ plus (tail s) (tail t)
  ⊂ { x s t = head s + head t ≺ x (tail s) (tail t) has a unique solution }
    head s + head t ≺ tail s + tail t
  = { extensionality }
    s + t
qed
