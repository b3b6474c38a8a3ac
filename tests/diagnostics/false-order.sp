import std.streams

theorem on_numbers (a :: Num): a < 2 * a by { arithmetic }

theorem on_streams: fib ≤ nat by { definition of fib }

theorem left_open: nat > 0 proof ? qed

theorem true_but_not_proved: nat < 2 ^ nat by { arithmetic }

theorem wrong_chain: nat < tail nat
proof
    tail nat
  = { arithmetic }
    0 + tail nat
qed
