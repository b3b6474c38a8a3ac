import std.calculus

theorem convolution: nat + nat = 2 × nat by { arithmetic }

theorem stars: nat * nat = nat ** 2 by { arithmetic }

theorem series: 1 / (1 - z) = repeat 1 by { arithmetic }

theorem product s: 0 ≺ s = z × s
proof
    0 ≺ s
  = { Horner's rule }
    z * s
  = { arithmetic }
    z × s
qed

theorem argument: Σ (nat + 1) = Σ nat + nat
proof
    Σ nat + 1
  = { Σ_add and Σ_one }
    Σ nat + nat
qed

theorem looser s: (0 ≺ s) + 1 = 1 ≺ s + 1
proof
    0 ≺ s + 1
  = { arithmetic }
    1 ≺ s + 1
qed

theorem in_the_statement_too: nat + nat = 2 × nat
proof
    nat + nat
  = { arithmetic }
    2 × nat
qed
