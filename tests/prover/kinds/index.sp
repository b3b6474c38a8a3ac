-- Open goals that follow from agreement at each index. All are true.

def mod 0 m = 0
def mod (n + 1) m = if mod n m + 1 == m then 0 else mod n m + 1
def div 0 m = 0
def div (n + 1) m = if mod n m + 1 == m then div n m + 1 else div n m
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def at s 0 = head s
def at s (n + 1) = at (tail s) n
def iterate f a = a ≺ iterate f (f a)
def from n = n ≺ from (n + 1)
def funpow f 0 a = a
def funpow f (n + 1) a = f (funpow f n a)
def even s = head s ≺ even (tail (tail s))
def odd s = even (tail s)
def table f = f 0 ≺ table (λn → f (n + 1))
def nat = 0 ≺ nat + 1
def blink = 0 ≺ 1 - blink

theorem at_ext s t: s = t
  assuming ∀ n, at s n = at t n
proof ? qed

theorem drop_ext s t: s = t
  assuming ∀ n, head (drop n s) = head (drop n t)
proof ? qed

theorem at_map f s t: map f s = t
  assuming ∀ n, f (at s n) = at t n
proof ? qed

theorem tabulate s: map (at s) nat = s
proof ? qed

theorem tabulate_from s: map (λn → at s n) (from 0) = s
proof ? qed

theorem tabulate_drop n s: map (at s) (from n) = drop n s
proof ? qed

theorem iterate_funpow f a: iterate f a = map (λn → funpow f n a) nat
proof ? qed

theorem at_even n s t: at (s ⋎ t) (2 * n) = at s n
proof ? qed

theorem at_parity n s: at (even s) n = at s (2 * n)
proof ? qed

theorem halves_ext s t: s = t
  assuming even s = even t and odd s = odd t
proof ? qed

theorem blink_mod n: at blink n = mod n 2
proof ? qed

theorem div_mod n: 2 * div n 2 + mod n 2 = n
proof ? qed

theorem table_of_elements s: table (at s) = s
proof ? qed
