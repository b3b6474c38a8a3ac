-- The standard streams and their laws (sections 2.1, 2.4, 3.3 and 3.4).

def nat   = 0 ≺ nat + 1
def nat'  = nat + 1
def fac   = 1 ≺ (nat + 1) * fac
def fib   = 0 ≺ fib'
def fib'  = 1 ≺ fib' + fib
def fib'' = fib' + fib
def bin   = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2

def iterate f a = a ≺ iterate f (f a)

-- 2.1: fib' can be expressed by fib, so one equation is enough.
theorem fib'_from_fib: fib' = fib + (1 ≺ fib)
proof
    fib'
  = { definition of fib' }
    1 ≺ fib' + fib
  = { arithmetic }
    (0 ≺ fib') + (1 ≺ fib)
  = { definition of fib }
    fib + (1 ≺ fib)
qed

theorem fib_recurrence: fib = 0 ≺ fib + (1 ≺ fib)
proof
    fib
  = { definition of fib }
    0 ≺ fib'
  = { fib'_from_fib }
    0 ≺ fib + (1 ≺ fib)
qed

-- 2.4: a stream that equals its tail has only one value.
theorem constant_repeats c: c = repeat (head c)
  assuming tail c = c
proof
    c
  = { extensionality }
    head c ≺ tail c
  = { tail c = c }
    head c ≺ c
  ⊂ { x = head c ≺ x has a unique solution }
    head c ≺ repeat (head c)
  = { definition of repeat }
    repeat (head c)
qed

-- 2.4: even and odd numbers take turns.
theorem nat_binary "characterisation of nat" "property of nat": nat = 2 * nat ⋎ 2 * nat + 1
proof
    2 * nat ⋎ 2 * nat + 1
  = { definition of nat }
    2 * (0 ≺ nat + 1) ⋎ 2 * nat + 1
  = { arithmetic }
    (0 ≺ 2 * nat + 2) ⋎ 2 * nat + 1
  = { definition of ⋎ }
    0 ≺ 2 * nat + 1 ⋎ 2 * nat + 2
  = { arithmetic }
    0 ≺ (2 * nat ⋎ 2 * nat + 1) + 1
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    0 ≺ nat + 1
  = { definition of nat }
    nat
qed

theorem nat_is_bin: nat = bin
proof
    nat
  = { characterisation of nat }
    2 * nat ⋎ 2 * nat + 1
  = { definition of nat and ⋎ }
    0 ≺ 2 * nat + 1 ⋎ 2 * nat + 2
  ⊂ { x = 0 ≺ 2 * x + 1 ⋎ 2 * x + 2 has a unique solution }
    0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2
  = { definition of bin }
    bin
qed

-- 3.3 and 3.4: the positive numbers, split by parity in two ways.
theorem nat'_binary "property of nat'": nat' = 2 * nat + 1 ⋎ 2 * nat + 2
proof
    nat'
  = { characterisation of nat }
    (2 * nat ⋎ 2 * nat + 1) + 1
  = { arithmetic }
    2 * nat + 1 ⋎ 2 * nat + 2
qed

theorem nat'_recurrence "property of nat'": nat' = 1 ≺ 2 * nat' ⋎ 2 * nat' + 1
proof
    nat'
  = { nat'_binary }
    2 * nat + 1 ⋎ 2 * nat + 2
  = { definition of nat and ⋎ }
    1 ≺ 2 * nat' ⋎ 2 * nat' + 1
qed

-- 2.4: a map after an iteration is again an iteration.
theorem iterate_fusion "iterate fusion law" h f1 f2 a: map h (iterate f1 a) = iterate f2 (h a)
  assuming h · f1 = f2 · h
proof
    map h (iterate f1 a)
  = { definition of iterate and map }
    h a ≺ map h (iterate f1 (f1 a))
  ⊂ { x a = h a ≺ x (f1 a) has a unique solution }
    h a ≺ iterate f2 (h (f1 a))
  = { assumption: h · f1 = f2 · h }
    h a ≺ iterate f2 (f2 (h a))
  = { definition of iterate }
    iterate f2 (h a)
qed

-- The second elements show that the condition is also necessary.
theorem iterate_fusion_converse h f1 f2 a: h (f1 a) = f2 (h a)
  assuming map h · iterate f1 = iterate f2 · h
proof
    h (f1 a)
  = { definition of iterate }
    head (tail (map h (iterate f1 a)))
  = { assumption }
    head (tail (iterate f2 (h a)))
  = { definition of iterate }
    f2 (h a)
qed

theorem map_iterate f: map f · iterate f = iterate f · f
by { iterate fusion law }

theorem nat_iterates: nat = iterate (+ 1) 0
proof
    iterate (+ 1) 0
  = { definition of iterate }
    0 ≺ iterate (+ 1) 1
  = { iterate fusion law: h = f1 = f2 = (+ 1) }
    0 ≺ iterate (+ 1) 0 + 1
  ⊂ { x = 0 ≺ x + 1 has a unique solution }
    0 ≺ nat + 1
  = { definition of nat }
    nat
qed
