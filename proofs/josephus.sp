-- The Josephus problem (sections 3.4 and 4.1.2).

import "bits.sp"
import "calculus.sp"

def jos = 1 ≺ 2 * jos - 1 ⋎ 2 * jos + 1

-- 3.4: the highest bit moves to the lowest place.
theorem jos_closed_form: jos = 2 * (nat' - msb) + 1
proof
    2 * (nat' - msb) + 1
  = { definition of msb and property of nat' }
    2 * ((1 ≺ 2 * nat' ⋎ 2 * nat' + 1) - (1 ≺ 2 * msb ⋎ 2 * msb)) + 1
  = { definition of - and abide law }
    2 * (0 ≺ 2 * nat' - 2 * msb ⋎ 2 * nat' + 1 - 2 * msb) + 1
  = { arithmetic }
    1 ≺ 2 * (2 * (nat' - msb) + 1) - 1 ⋎ 2 * (2 * (nat' - msb) + 1) + 1
  ⊂ { x = 1 ≺ 2 * x - 1 ⋎ 2 * x + 1 has a unique solution }
    1 ≺ 2 * jos - 1 ⋎ 2 * jos + 1
  = { definition of jos }
    jos
qed

-- 4.1.2: the two laws of the conditional that the next proof uses.
theorem conditional_true s t: (repeat True → s; t) = s
by { conditional }

theorem conditional_abide s1 s2 t1 t2 u1 u2:
  (s1 ⋎ s2 → t1 ⋎ t2; u1 ⋎ u2) = (s1 → t1; u1) ⋎ (s2 → t2; u2)
by { abide law }

-- 4.1.2: jos climbs by 2, and falls back to 1 at each power of two.
theorem Δ_jos: Δ jos = (pot' → -nat; 2)
proof
    Δ jos
  = { Δ law, definition of jos and arithmetic }
    0 ≺ 2 ⋎ 2 * (tail jos - jos) - 2
  = { definition of Δ }
    0 ≺ 2 ⋎ 2 * Δ jos - 2
  ⊂ { x = 0 ≺ 2 ⋎ 2 * x - 2 has a unique solution }
    0 ≺ 2 ⋎ 2 * (pot' → -nat; 2) - 2
  = { arithmetic and definition of nat' }
    0 ≺ 2 ⋎ (pot' → -(2 * nat'); 2)
  = { definition of nat, pot and ⋎ }
    (pot → -(2 * nat); 2) ⋎ 2
  = { conditional and abide law }
    (pot ⋎ repeat False → -(2 * nat ⋎ 2 * nat + 1); 2 ⋎ 2)
  = { definition of pot' and characterisation of nat }
    (pot' → -nat; 2)
qed
