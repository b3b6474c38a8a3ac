-- Avoiding head x and tail x does not make a solution unique (a correction to section 2.2).

def even s = head s ≺ even (tail (tail s))

theorem even_zeros: even 0 = 0
proof
    even 0
  = { definition of even }
    0 ≺ even 0
  ⊂ { x = 0 ≺ x has a unique solution }
    0 ≺ 0
  = { definition of repeat }
    0
qed

-- x = 0 ≺ even x has a solution for every number a.
theorem many_solutions a: 0 ≺ even (0 ≺ 0 ≺ a ≺ 0) = 0 ≺ 0 ≺ a ≺ 0
proof
    0 ≺ even (0 ≺ 0 ≺ a ≺ 0)
  = { definition of even }
    0 ≺ 0 ≺ a ≺ even 0
  = { even_zeros }
    0 ≺ 0 ≺ a ≺ 0
qed

-- x = 0 ≺ even x + 1 has none: its third element would be its own successor.
theorem no_solution s: head (tail (tail s)) = head (tail (tail s)) + 1
  assuming s = 0 ≺ even s + 1
proof
    head (tail (tail s))
  = { assumption }
    head (tail (tail (0 ≺ even s + 1)))
  = { definition of even }
    head (tail (tail s)) + 1
qed
