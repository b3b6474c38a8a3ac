-- Section 5.3 loses the brackets around α - β.
import std.binet

theorem as_printed (α β :: Num):
  z ÷ ((const 1 - const α × z) × (const 1 - const β × z))
    = repeat (1 / α - β) * (repeat α ^ nat - repeat β ^ nat)
  assuming α ≠ β
proof
    z ÷ ((const 1 - const α × z) × (const 1 - const β × z))
  = { two_geometric }  -- error: step-false
    repeat (1 / α - β) * (repeat α ^ nat - repeat β ^ nat)
qed
