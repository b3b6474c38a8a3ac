-- The last law of figure 3 has a rising power where a falling one is meant.
import std.calculus

def rising x 0       = 1
def rising x (n + 1) = x * rising (x + 1) n

theorem as_printed (n :: Nat): Σ (falling nat n) = rising nat (n + 1) / (repeat n + 1)
proof
    Σ (falling nat n)
  = { Σ_falling }  -- error: step-false
    rising nat (n + 1) / (repeat n + 1)
qed
