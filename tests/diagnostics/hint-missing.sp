import std.calculus

theorem wrong_definition: tail nat = nat + 1
proof
    tail nat
  = { definition of fib }
    nat + 1
qed

theorem half_of_it: tail nat + tail fib = nat + 1 + fib' by { definition of nat }

theorem needs_a_theorem s t: Σ (s + t) - Σ t = Σ s by { arithmetic }

theorem needs_the_assumption s: head (s + s) = 2 assuming head s = 1 by ⟨arithmetic⟩

def double 0       = 0
def double (n + 1) = double n + 2

theorem needs_the_hypothesis (n :: Nat): double n = 2 * n
proof by induction on n
  case 0:
      double 0
    = { definition of double }
      2 * 0
  case n + 1:
      double (n + 1)
    = { definition of double }
      2 * (n + 1)
qed
