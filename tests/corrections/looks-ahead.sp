-- Section 2.2 admits this link, as it mentions neither head x nor tail x.
import std.lookahead

theorem two_solutions_agree: 0 = 0 ≺ 0 ≺ 1 ≺ 0
proof
    0
  = { even_zeros }
    0 ≺ even 0
  ⊂ { x = 0 ≺ even x has a unique solution }  -- error: unguarded
    0 ≺ even (0 ≺ 0 ≺ 1 ≺ 0)
  = { many_solutions }
    0 ≺ 0 ≺ 1 ≺ 0
qed
