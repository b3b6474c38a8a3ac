-- Three definitions of the Fibonacci numbers give one stream (sections 2.1 and 2.2).

import "streams.sp"

def fib_single = 0 ≺ fib_single + (1 ≺ fib_single)
def fib_tailed = 0 ≺ 1 ≺ tail fib_tailed + fib_tailed

theorem fib_is_single: fib = fib_single
proof
    fib
  = { fib_recurrence }
    0 ≺ fib + (1 ≺ fib)
  ⊂ { x = 0 ≺ x + (1 ≺ x) has a unique solution }
    0 ≺ fib_single + (1 ≺ fib_single)
  = { definition of fib_single }
    fib_single
qed

theorem fib_is_tailed: fib = fib_tailed
proof
    fib
  = { definition of fib and fib' }
    0 ≺ 1 ≺ tail fib + fib
  ⊂ { x = 0 ≺ 1 ≺ tail x + x has a unique solution }
    0 ≺ 1 ≺ tail fib_tailed + fib_tailed
  = { definition of fib_tailed }
    fib_tailed
qed
