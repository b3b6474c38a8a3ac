-- Open goals about running sums and products. All are true.

def nat  = 0 ≺ nat + 1
def fac  = 1 ≺ (nat + 1) * fac
def fib  = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib

def sums s       = head s ≺ sums s + tail s
def products s   = head s ≺ products s * tail s
def scan f a s   = a ≺ scan f (f a (head s)) (tail s)
def even s       = head s ≺ even (tail (tail s))
def drop_third s = head s ≺ head (tail s) ≺ drop_third (tail (tail (tail s)))

theorem sums_one: sums 1 = nat + 1
proof ? qed

theorem sums_add s t: sums (s + t) = sums s + sums t
proof ? qed

theorem products_multiply s t: products (s * t) = products s * products t
proof ? qed

theorem sums_odd_numbers: sums (2 * nat + 1) = (nat + 1) ^ 2
proof ? qed

theorem sums_nat: sums nat = nat * (nat + 1) / 2
proof ? qed

theorem sums_cubes: sums (nat ^ 3) = sums nat ^ 2
proof ? qed

theorem products_repeat a: products (repeat a) = repeat a ^ (nat + 1)
proof ? qed

theorem products_nat: products (nat + 1) = tail fac
proof ? qed

theorem sums_telescope s: sums (tail s - s) = tail s - repeat (head s)
proof ? qed

theorem sums_fib_squares: sums (fib ^ 2) = fib * fib'
proof ? qed

theorem sums_weighted_factorials: sums (nat * fac) = tail fac - 1
proof ? qed

theorem scan_sums a s: scan (+) a s = sums (a ≺ s)
proof ? qed

theorem moessner_squares: sums (even (nat + 1)) = (nat + 1) ^ 2
proof ? qed

theorem moessner_cubes: sums (even (sums (drop_third (nat + 1)))) = (nat + 1) ^ 3
proof ? qed
