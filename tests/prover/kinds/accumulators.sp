-- Open goals that have accumulating parameters or nested calls. All are true.

def rev [] = []
def rev (a : as) = rev as ++ [a]
def qrev [] bs = bs
def qrev (a : as) bs = qrev as (a : bs)
def lsum [] = 0
def lsum (a : as) = a + lsum as
def qsum [] b = b
def qsum (a : as) b = qsum as (b + a)
def nat = 0 ≺ nat + 1
def fac = 1 ≺ (nat + 1) * fac
def fib = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
def fibs a b = a ≺ fibs b (a + b)
def facs n a = a ≺ facs (n + 1) (a * (n + 1))
def sums s = 0 ≺ sums s + s
def sumacc a s = a ≺ sumacc (a + head s) (tail s)
def squares a d = a ≺ squares (a + d) (d + 2)
def powers a b = a ≺ powers (a * b) b
def fact 0 = 1
def fact (n + 1) = (n + 1) * fact n
def qfact 0 a = a
def qfact (n + 1) a = qfact n ((n + 1) * a)
def F 0 = 0
def F (n + 1) = G n
def G 0 = 1
def G (n + 1) = F n + G n
def qfib 0 a b = a
def qfib (n + 1) a b = qfib n b (a + b)
def nest s = head s ≺ nest (nest (tail s))
def nest2 s = head s + 1 ≺ nest2 (nest2 (tail s) - 1)

theorem fibs_fib: fibs 0 1 = fib
proof ? qed

theorem facs_fac: facs 0 1 = fac
proof ? qed

theorem sumacc_sums s: sumacc 0 s = sums s
proof ? qed

theorem squares_nat: squares 0 1 = nat ^ 2
proof ? qed

theorem powers_nat b: powers 1 b = repeat b ^ nat
proof ? qed

theorem qrev_rev xs: qrev xs [] = rev xs
proof ? qed

theorem qrev_qrev xs: qrev (qrev xs []) [] = xs
proof ? qed

theorem qsum_sum xs: qsum xs 0 = lsum xs
proof ? qed

theorem qfact_fact n: qfact n 1 = fact n
proof ? qed

theorem qfib_fib n: qfib n 0 1 = F n
proof ? qed

theorem nest_id s: nest s = s
proof ? qed

theorem nest2_succ s: nest2 s = s + 1
proof ? qed
