-- Open goals that restate facts from the stream libraries of other systems. All are true.

def hd [] = 0
def hd (a : as) = a
def tl [] = []
def tl (a : as) = as
def lmap f [] = []
def lmap f (a : as) = f a : lmap f as
def ltake 0 as = []
def ltake (n + 1) [] = []
def ltake (n + 1) (a : as) = a : ltake n as
def ldrop 0 as = as
def ldrop (n + 1) [] = []
def ldrop (n + 1) (a : as) = ldrop n as
def lnth [] n = 0
def lnth (a : as) 0 = a
def lnth (a : as) (n + 1) = lnth as n
def qsum [] b = b
def qsum (a : as) b = qsum as (b + a)
def mod 0 m = 0
def mod (n + 1) m = if mod n m + 1 == m then 0 else mod n m + 1
def take 0 s = []
def take (n + 1) s = head s : take n (tail s)
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def at s 0 = head s
def at s (n + 1) = at (tail s) n
def cycle as = hd as ≺ cycle (tl as ++ [hd as])
def iterate f a = a ≺ iterate f (f a)
def from n = n ≺ from (n + 1)
def funpow f 0 a = a
def funpow f (n + 1) a = f (funpow f n a)
def even s = head s ≺ even (tail (tail s))
def odd s = even (tail s)
def inj a = a ≺ inj 0
def conv s t = head s * head t ≺ conv (tail s) t + conv (inj (head s)) (tail t)
def inverse s = 1 / head s ≺ conv (conv (inj (-1)) (conv (inj (1 / head s)) (tail s))) (inverse s)
def sumacc a s = a ≺ sumacc (a + head s) (tail s)
def count3 = 0 ≺ map (λa → if a == 2 then 0 else a + 1) count3

theorem sdrop_smap f n s: drop n (map f s) = map f (drop n s)
proof ? qed

theorem stake_smap f n s: take n (map f s) = lmap f (take n s)
proof ? qed

theorem stake_sdrop n s: take n s ≪ drop n s = s
proof ? qed

theorem shift_append xs ys s: (xs ++ ys) ≪ s = xs ≪ ys ≪ s
proof ? qed

theorem smap_shift f xs s: map f (xs ≪ s) = lmap f xs ≪ map f s
proof ? qed

theorem sdrop_iterate f n a: drop n (iterate f a) = iterate f (funpow f n a)
proof ? qed

theorem snth_iterate f n a: at (iterate f a) n = funpow f n a
proof ? qed

theorem sdrop_add n m s: drop n (drop m s) = drop (m + n) s
proof ? qed

theorem sdrop_stl n s: drop n (tail s) = tail (drop n s)
proof ? qed

theorem stake_const n a: take n (repeat a) = replicate n a
proof ? qed

theorem snth_from n m: at (from m) n = n + m
proof ? qed

theorem drop_interleave n s t: drop (2 * n) (s ⋎ t) = drop n s ⋎ drop n t
proof ? qed

theorem at_odd n s t: at (s ⋎ t) (2 * n + 1) = at t n
proof ? qed

theorem map_iterate f a: iterate f (f a) = map f (iterate f a)
proof ? qed

theorem even_tail s: even (tail s) = odd s
proof ? qed

theorem take_length n s: length (take n s) = n
proof ? qed

theorem drop_append xs s: drop (length xs) (xs ≪ s) = s
proof ? qed

theorem at_append n xs s: at (xs ≪ s) (length xs + n) = at s n
proof ? qed

theorem take_append n xs s: take (length xs + n) (xs ≪ s) = xs ++ take n s
proof ? qed

theorem append_left_inj xs ys s t: s = t
  assuming xs ≪ s = ys ≪ t and length xs = length ys
proof ? qed

theorem cons_inj a b s t: a ≺ s = b ≺ t ⟺ a = b and s = t
proof ? qed

theorem take_prefix n m s: ltake n (take (n + m) s) = take n s
proof ? qed

theorem ldrop_take n s: ldrop n (take n s) = []
proof ? qed

theorem lnth_succ n s: lnth (take (n + 1) s) n = at s n
proof ? qed

theorem cycle_cons a xs: cycle (a : xs) = a ≺ cycle (xs ++ [a])
proof ? qed

theorem cycle_drop_twice xs: drop (2 * length xs) (cycle xs) = cycle xs
proof ? qed

theorem zip_ext f s t u: zip f s t = u
  assuming ∀ n, f (at s n) (at t n) = at u n
proof ? qed

theorem const_ext a s: s = repeat a
  assuming ∀ n, at s n = a
proof ? qed

theorem conv_zero s: conv s (inj 0) = inj 0
proof ? qed

theorem conv_left s t u: conv (s + t) u = conv s u + conv t u
proof ? qed

theorem inv_mul s t: inverse (conv s t) = conv (inverse s) (inverse t)
proof ? qed

theorem count3_at n: at count3 n = mod n 3
proof ? qed

theorem sumacc_shift a b s: sumacc (a + b) s = sumacc a s + repeat b
proof ? qed

theorem qsum_append xs ys: qsum (xs ++ ys) 0 = qsum xs 0 + qsum ys 0
proof ? qed
