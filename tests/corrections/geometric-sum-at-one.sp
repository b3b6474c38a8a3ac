-- Figure 3 divides by c - 1, which may be zero.
import std.calculus

theorem as_printed c: Σ (c ^ nat) = (c ^ nat - 1) / (c - 1)
  assuming c is constant
proof
    Σ (c ^ nat)
  = { definition of Σ }
    0 ≺ Σ (c ^ nat) + c ^ nat
  ⊂ { x = 0 ≺ x + c ^ nat has a unique solution }
    0 ≺ (c ^ nat - 1) / (c - 1) + c ^ nat
  = { c is constant and definition of nat }  -- error: step-false
    (c ^ nat - 1) / (c - 1)
qed
