def pad [] s       = s
def pad (a : as) s = a ≺ pad as s

theorem wrong_clause xs s: pad xs s = xs ≪ s
proof by cases on xs
  case []: by { definition of pad }
  case a : as:
      pad (a : as) s
    = { definition of pad }
      a ≺ pad as s
    ⊂ { x (a : as) = a ≺ x [] has a unique solution }
      a ≺ as ≪ s
    = { definition of ≪ }
      (a : as) ≪ s
qed

theorem wrong_unguarded (n :: Nat) (s :: Stream Num): repeat n = s
proof by cases on n
  case 0:
      repeat 0
    ⊂ { x 0 = x 0 has a unique solution }
      s
  case n + 1:
      repeat (n + 1)
    ⊂ { x (n + 1) = x (n + 1) has a unique solution }
      s
qed

theorem assumed xs s: pad xs s = xs ≪ s assuming length xs = 2
proof by cases on xs
  case []: by { definition of pad }
  case a : as:
      pad (a : as) s
    = { definition of pad }
      a ≺ pad as s
    ⊂ { x (a : as) = a ≺ x as has a unique solution }
      a ≺ as ≪ s
    = { definition of ≪ }
      (a : as) ≪ s
qed
