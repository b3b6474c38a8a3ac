-- Open goals that are about lists that are repeated, joined or reversed. All are true.

def null [] = True
def null (a : as) = False
def hd [] = 0
def hd (a : as) = a
def tl [] = []
def tl (a : as) = as
def lmap f [] = []
def lmap f (a : as) = f a : lmap f as
def lnth [] n = 0
def lnth (a : as) 0 = a
def lnth (a : as) (n + 1) = lnth as n
def rev [] = []
def rev (a : as) = rev as ++ [a]
def rotate1 as = tl as ++ [hd as]
def take 0 s = []
def take (n + 1) s = head s : take n (tail s)
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def at s 0 = head s
def at s (n + 1) = at (tail s) n
def cycle as = hd as ≺ cycle (tl as ++ [hd as])
def cyc [] bs = hd bs ≺ cyc (tl bs) bs
def cyc (a : as) bs = a ≺ cyc as bs
def ring [] a as = a ≺ ring as a as
def ring (b : bs) a as = b ≺ ring bs a as
def flat ws = hd (head ws) ≺ flat (if null (tl (head ws)) then tail ws else tl (head ws) ≺ tail ws)
def cat [] ws = hd (head ws) ≺ cat (tl (head ws)) (tail ws)
def cat (a : as) ws = a ≺ cat as ws
def below 0 = []
def below (n + 1) = below n ++ [n]
def funpow f 0 a = a
def funpow f (n + 1) a = f (funpow f n a)

theorem cycle_head_tail xs: tail (cycle xs) = cycle (rotate1 xs)
proof ? qed

theorem cycle_take xs: take (length xs) (cycle xs) = xs
proof ? qed

theorem cycle_at n xs: at (cycle xs) n = lnth xs n
  assuming (n < length xs) = True
proof ? qed

theorem cycle_map f xs: map f (cycle xs) = cycle (lmap f xs)
  assuming null xs = False
proof ? qed

theorem cycle_double xs: cycle (xs ++ xs) = cycle xs
proof ? qed

theorem cycle_single a: cycle [a] = repeat a
proof ? qed

theorem cycle_pair a b: cycle [a, b] = repeat a ⋎ repeat b
proof ? qed

theorem cycle_period n xs: at (cycle xs) (n + length xs) = at (cycle xs) n
proof ? qed

theorem cyc_unfold xs: cyc xs xs = xs ≪ cyc xs xs
  assuming null xs = False
proof ? qed

theorem cyc_cycle xs: cyc xs xs = cycle xs
  assuming null xs = False
proof ? qed

theorem flat_cons xs ws: flat (xs ≺ ws) = xs ≪ flat ws
  assuming null xs = False
proof ? qed

theorem flat_repeat xs: flat (repeat xs) = xs ≪ flat (repeat xs)
  assuming null xs = False
proof ? qed

theorem cat_shift xs ws: cat xs ws = xs ≪ cat [] ws
proof ? qed

theorem rev_rev xs: rev (rev xs) = xs
proof ? qed

theorem length_rev xs: length (rev xs) = length xs
proof ? qed

theorem cycle_rotate n xs: drop n (cycle xs) = cycle (funpow rotate1 n xs)
proof ? qed

theorem take_by_index n s: take n s = lmap (at s) (below n)
proof ? qed

theorem ring_comes_round a xs: at (ring xs a xs) (length xs) = a
proof ? qed
