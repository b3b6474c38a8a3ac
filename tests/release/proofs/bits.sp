-- Streams about binary numerals (section 3.1).

-- Whether 1, 2, 3, … is a power of two, and the value of its highest bit.
def pot  = True ≺ pot ⋎ repeat False
def pot' = tail pot
def msb  = 1 ≺ 2 * msb ⋎ 2 * msb

-- How many bits are set in 0, 1, 2, …
def ones  = 0 ≺ ones'
def ones' = 1 ≺ ones' ⋎ ones' + 1

theorem ones_fractal: ones = ones ⋎ ones + 1
proof
    ones
  = { definition of ones and ones' }
    0 ≺ 1 ≺ ones' ⋎ ones' + 1
  = { definition of ⋎ }
    (0 ≺ ones') ⋎ (0 ≺ ones') + 1
  = { definition of ones }
    ones ⋎ ones + 1
qed

-- The solutions of x = x ⋎ x + 1 are exactly the streams ones + c.
theorem ones_shifted c: ones + c = ones + c ⋎ ones + c + 1
  assuming c is constant
proof
    ones + c
  = { ones_fractal }
    (ones ⋎ ones + 1) + c
  = { c is constant and abide law }
    ones + c ⋎ ones + c + 1
qed

theorem ones_solutions s: s = ones + repeat (head s)
  assuming s = s ⋎ s + 1
proof
    s
  = { assumption }
    s ⋎ s + 1
  ⊂ { x = x ⋎ x + 1 has a unique solution given head x = head s }
    ones + repeat (head s) ⋎ ones + repeat (head s) + 1
  = { ones_shifted }
    ones + repeat (head s)
qed
