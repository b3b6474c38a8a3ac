-- Section 4.2.1 recovers s from its difference without knowing its head.
import std.calculus

theorem as_printed s x y: Δ s = x + y ⟺ s = Σ x + Σ y
proof
    Δ s = x + y
  ⟺ { Δ_Σ }  -- error: step-false|step-unproved
    s = Σ x + Σ y
qed
