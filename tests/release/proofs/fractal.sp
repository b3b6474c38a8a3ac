-- A positive number is a power of two times its greatest odd divisor (section 3.3).

import "streams.sp"
import "carry.sp"

def frac = nat ⋎ frac
def god  = 2 * frac + 1

theorem odd_factorisation: 2 ^ carry * god = nat'
proof
    2 ^ carry * god
  = { definition of carry and god }
    2 ^ (0 ⋎ carry + 1) * (2 * nat + 1 ⋎ god)
  = { arithmetic and abide law }
    2 * nat + 1 ⋎ 2 * 2 ^ carry * god
  ⊂ { x = 2 * nat + 1 ⋎ 2 * x has a unique solution }
    2 * nat + 1 ⋎ 2 * (nat + 1)
  = { arithmetic }
    2 * nat + 1 ⋎ 2 * nat + 2
  = { property of nat' }
    nat'
qed
