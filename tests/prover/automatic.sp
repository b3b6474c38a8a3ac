-- Open goals about the Thue-Morse, period-doubling and paperfolding sequences. All are true.

def nat   = 0 ≺ nat + 1
def carry = 0 ⋎ carry + 1
def ones  = 0 ≺ ones + 1 ⋎ tail ones

def morse     = 0 ≺ 1 - morse ⋎ tail morse
def doubling  = 0 ⋎ 1 - doubling
def alternate = 1 ≺ 0 ≺ alternate
def folding   = alternate ⋎ folding

def even s   = head s ≺ even (tail (tail s))
def odd s    = even (tail s)
def invert s = not (head s) ≺ invert (tail s)

-- The substitutions 0 to 01 and 1 to 10, and 0 to 01 and 1 to 00.
def morse_step s    = head s ≺ 1 - head s ≺ morse_step (tail s)
def doubling_step s = 0 ≺ 1 - head s ≺ doubling_step (tail s)

theorem invert_twice s: invert (invert s) = s
proof ? qed

theorem invert_interleave s t: invert (s ⋎ t) = invert s ⋎ invert t
proof ? qed

theorem alternate_interleaves: alternate = 1 ⋎ 0
proof ? qed

theorem alternate_signs: 2 * alternate - 1 = (-1) ^ nat
proof ? qed

theorem morse_fractal: morse = morse ⋎ 1 - morse
proof ? qed

theorem morse_step_interleaves s: morse_step s = s ⋎ 1 - s
proof ? qed

theorem morse_fixed_point: morse_step morse = morse
proof ? qed

theorem doubling_fixed_point: doubling_step doubling = doubling
proof ? qed

theorem even_morse: even morse = morse
proof ? qed

theorem odd_folding: odd folding = folding
proof ? qed

theorem folding_bits: folding * folding = folding
proof ? qed

theorem doubling_carry: 1 - 2 * doubling = (-1) ^ carry
proof ? qed

theorem morse_bits: morse * morse = morse
proof ? qed

theorem morse_ones: 1 - 2 * morse = (-1) ^ ones
proof ? qed

theorem morse_changes: (tail morse - morse) ^ 2 = 1 - doubling
proof ? qed
