-- Open goals that need cases within an induction, or have an impossible case. All are true.

def null [] = True
def null (a : as) = False
def hd [] = 0
def hd (a : as) = a
def tl [] = []
def tl (a : as) = as
def ltake 0 as = []
def ltake (n + 1) [] = []
def ltake (n + 1) (a : as) = a : ltake n as
def ldrop 0 as = as
def ldrop (n + 1) [] = []
def ldrop (n + 1) (a : as) = ldrop n as
def lnth [] n = 0
def lnth (a : as) 0 = a
def lnth (a : as) (n + 1) = lnth as n
def lzip f [] bs = []
def lzip f (a : as) [] = []
def lzip f (a : as) (b : bs) = f a b : lzip f as bs
def monus n 0 = n
def monus 0 (m + 1) = 0
def monus (n + 1) (m + 1) = monus n m
def min 0 m = 0
def min (n + 1) 0 = 0
def min (n + 1) (m + 1) = min n m + 1
def take 0 s = []
def take (n + 1) s = head s : take n (tail s)
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def at s 0 = head s
def at s (n + 1) = at (tail s) n

theorem take_nil n s: null (take n s) = (n == 0)
proof ? qed

theorem take_inj n m s: take n s = take m s ⟺ n = m
proof ? qed

theorem append_inj xs ys zs: xs ++ ys = xs ++ zs ⟺ ys = zs
proof ? qed

theorem shift_head xs s: head (xs ≪ s) = hd xs
  assuming null xs = False
proof ? qed

theorem shift_tail xs s: tail (xs ≪ s) = tl xs ≪ s
  assuming null xs = False
proof ? qed

theorem shift_if xs s: head (xs ≪ s) = (if null xs then head s else hd xs)
proof ? qed

theorem shift_less n xs s: at (xs ≪ s) n = lnth xs n
  assuming (n < length xs) = True
proof ? qed

theorem shift_at n xs s: at (xs ≪ s) n = (if n < length xs then lnth xs n else at s (monus n (length xs)))
proof ? qed

theorem shift_cancel xs ys s t: xs = ys
  assuming xs ≪ s = ys ≪ t and length xs = length ys
proof ? qed

theorem take_append_le n xs s: take n (xs ≪ s) = ltake n xs
  assuming (n ≤ length xs) = True
proof ? qed

theorem drop_append_le n xs s: drop n (xs ≪ s) = ldrop n xs ≪ s
  assuming (n ≤ length xs) = True
proof ? qed

theorem hd_take n s: hd (take n s) = head s
  assuming n ≠ 0
proof ? qed

theorem take_take n m s: ltake n (take m s) = take n s
  assuming (n ≤ m) = True
proof ? qed

theorem take_zip f n s t: take n (zip f s t) = lzip f (take n s) (take n t)
proof ? qed

theorem take_drop n m s: take m (drop n s) = ldrop n (take (n + m) s)
proof ? qed

theorem take_snoc n s: take (n + 1) s = take n s ++ [at s n]
proof ? qed

theorem take_add n m s: take (n + m) s = take n s ++ take m (drop n s)
proof ? qed

theorem take_repeat n m a: ltake n (replicate m a) = replicate (min n m) a
proof ? qed

theorem min_comm n m: min n m = min m n
proof ? qed

theorem zip_shift f xs ys s t: zip f (xs ≪ s) (ys ≪ t) = lzip f xs ys ≪ zip f s t
  assuming length xs = length ys
proof ? qed

theorem monus_monus n m k: monus (monus n m) k = monus n (m + k)
proof ? qed
