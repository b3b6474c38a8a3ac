-- Section 5.2 and figure 4 write 1, the stream of ones, for the series const 1.
import std.series

theorem as_printed a: repeat a ^ nat = const 1 ÷ (1 - const a × z)
proof
    repeat a ^ nat
  = { gf_geometric }  -- error: step-false
    const 1 ÷ (1 - const a × z)
qed
