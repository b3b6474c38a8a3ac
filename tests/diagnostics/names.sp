def fib = 0 ≺ fib + (1 ≺ fib)
def one = 1 ≺ one
def one = 1

theorem misspelt: fib = fbi by { arithmetic }

theorem unlisted s: s + t = t + s by { arithmetic }

theorem not_imported: Σ fib = Σ fib by { arithmetic }

theorem too_early: head fib = 0 by { fib_head }

theorem fib_head: head fib = 0 by { definition of fib }

theorem misspelt_hint: head fib + 1 = 1 by { fib_haed and arithmetics }
