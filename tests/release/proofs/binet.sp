-- A closed form of the Fibonacci numbers (section 5.3).

import "series.sp"

theorem partial_fractions (α β :: Num):
  z ÷ ((const 1 - const α × z) × (const 1 - const β × z))
    = const (1 / (α - β)) × (const 1 ÷ (const 1 - const α × z) - const 1 ÷ (const 1 - const β × z))
  assuming α ≠ β
by { arithmetic }

-- Each fraction is a geometric stream.
theorem two_geometric (α β :: Num):
  z ÷ ((const 1 - const α × z) × (const 1 - const β × z))
    = repeat (1 / (α - β)) * (repeat α ^ nat - repeat β ^ nat)
  assuming α ≠ β
proof
    z ÷ ((const 1 - const α × z) × (const 1 - const β × z))
  = { arithmetic }
    const (1 / (α - β)) × (const 1 ÷ (const 1 - const α × z) - const 1 ÷ (const 1 - const β × z))
  = { gf_geometric }
    repeat (1 / (α - β)) * (repeat α ^ nat - repeat β ^ nat)
qed

-- The golden ratio and its conjugate.
def φ = (1 + sqrt 5) / 2
def ψ = (1 - sqrt 5) / 2

theorem golden_factors: const 1 - z - z ^^ 2 = (const 1 - const φ × z) × (const 1 - const ψ × z)
by { arithmetic }

theorem binet: fib = repeat (1 / sqrt 5) * (repeat φ ^ nat - repeat ψ ^ nat)
proof
    fib
  = { gf_fib }
    z ÷ (const 1 - z - z ^^ 2)
  = { arithmetic }
    z ÷ ((const 1 - const φ × z) × (const 1 - const ψ × z))
  = { two_geometric }
    repeat (1 / (φ - ψ)) * (repeat φ ^ nat - repeat ψ ^ nat)
  = { φ - ψ = sqrt 5 }
    repeat (1 / sqrt 5) * (repeat φ ^ nat - repeat ψ ^ nat)
qed
