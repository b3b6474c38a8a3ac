-- Open goals that are about a quotient or a remainder. All are true.

def rem 0 m = 0
def rem (n + 1) m = if rem n m + 1 == m then 0 else rem n m + 1
def quot 0 m = 0
def quot (n + 1) m = if rem n m + 1 == m then quot n m + 1 else quot n m
def at s 0 = head s
def at s (n + 1) = at (tail s) n
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def take 0 s = []
def take (n + 1) s = head s : take n (tail s)
def hd [] = 0
def hd (a : as) = a
def tl [] = []
def tl (a : as) = as
def join [] = []
def join (as : ass) = as ++ join ass
def cycle as = hd as ≺ cycle (tl as ++ [hd as])
def mix s t = head s ≺ mix t (tail s)
def stutter s = head s ≺ head s ≺ stutter (tail s)

theorem odd_places s t n: at (mix s t) n = at t (quot n 2)
  assuming rem n 2 = 1
proof ? qed

theorem stutter_at s n: at (stutter s) n = at s (quot n 2)
proof ? qed

theorem whole_rounds n xs: take n (cycle xs) = join (replicate (quot n (length xs)) xs)
  assuming 0 < length xs and rem n (length xs) = 0
proof ? qed

theorem after_whole_rounds n xs: drop n (cycle xs) = cycle xs
  assuming 0 < length xs and rem n (length xs) = 0
proof ? qed
