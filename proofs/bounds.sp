-- The highest bit of a number is at most the number, and more than half of it (section 3.1).

import "bits.sp"
import "streams.sp"

-- How far 1, 2, 3, … lie above the last power of two, and below the next less one. Both are natural.
def above = 0 ≺ 2 * above ⋎ 2 * above + 1
def below = 0 ≺ 2 * below + 1 ⋎ 2 * below

theorem above_msb: nat' - msb = above
proof
    nat' - msb
  = { definition of msb and property of nat' }
    0 ≺ 2 * (nat' - msb) ⋎ 2 * (nat' - msb) + 1
  ⊂ { x = 0 ≺ 2 * x ⋎ 2 * x + 1 has a unique solution }
    0 ≺ 2 * above ⋎ 2 * above + 1
  = { definition of above }
    above
qed

theorem below_msb: 2 * msb - nat' - 1 = below
proof
    2 * msb - nat' - 1
  = { definition of msb and property of nat' }
    0 ≺ 2 * (2 * msb - nat' - 1) + 1 ⋎ 2 * (2 * msb - nat' - 1)
  ⊂ { x = 0 ≺ 2 * x + 1 ⋎ 2 * x has a unique solution }
    0 ≺ 2 * below + 1 ⋎ 2 * below
  = { definition of below }
    below
qed

theorem msb_at_most: msb ≤ nat'
by { above_msb }

theorem msb_more_than_half: nat' < 2 * msb
by { below_msb }
