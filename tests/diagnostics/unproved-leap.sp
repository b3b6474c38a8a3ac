def fib = 0 ≺ fib + (1 ≺ fib)

theorem series: fib = z ÷ (const 1 - z - z ^^ 2) ⟺ fib = z ÷ (const 1 - z)
proof
    fib = z ÷ (const 1 - z - z ^^ 2)
  ⟺ { arithmetic }
    fib = z ÷ (const 1 - z)
qed
