-- A stream has a first element and a rest. Type <: and a space for ≺.
def nat = 0 ≺ nat + 1
def Σ s = 0 ≺ Σ s + s

-- The odd numbers add up to the squares.
-- Put the cursor on a line to see its elements. Then edit it.
theorem odd_sums: Σ (2 * nat + 1) = nat ^ 2
proof
    Σ (2 * nat + 1)
  = { definition of Σ }
    0 ≺ Σ (2 * nat + 1) + 2 * nat + 1
  ⊂ { x = 0 ≺ x + 2 * nat + 1 has a unique solution }
    0 ≺ nat ^ 2 + 2 * nat + 1
  = { definition of nat }
    nat ^ 2
qed

-- "Find a proof" fills this one in.
theorem gauss: 2 * Σ nat = nat * (nat - 1)
proof ? qed
