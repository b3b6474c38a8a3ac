-- Open goals that have tuples, nested streams, patterns, `!!`, integers or order. All are true.

def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def iterate f a = a ≺ iterate f (f a)
def even s = head s ≺ even (tail (tail s))
def odd s = even (tail s)
def nat = 0 ≺ nat + 1
def fac = 1 ≺ (nat + 1) * fac
def fib = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
def sums s = 0 ≺ sums s + s
def zip3 s t u = head s ≺ zip3 t u (tail s)
def D 0 k s = head (tail s) ≺ D k k (tail (tail s))
def D (i + 1) k s = head s ≺ D i k (tail s)
def every 0 k s = head s ≺ every k k (tail s)
def every (i + 1) k s = every i k (tail s)
def pad 0 s = s
def pad (n + 1) s = 0 ≺ pad n s
def merge s t = if head s ≤ head t then head s ≺ merge (tail s) t else head t ≺ merge s (tail t)
def tails s = s ≺ tails (tail s)
def diagonal ss = head (head ss) ≺ diagonal (map tail (tail ss))
def transpose ss = map head ss ≺ transpose (map tail ss)
def unzip ps = (map fst ps, map snd ps)
def swap (a, b) = (b, a)
def pairs (a ≺ b ≺ s) = (a, b) ≺ pairs s
def unpair ((a, b) ≺ ps) = a ≺ b ≺ unpair ps
def rot (a, b) = (-b, a)
def fstep (n, a) = (n + 1, a * (n + 1))
def L 0 = 2
def L 1 = 1
def L (n + 2) = L (n + 1) + L n
def Fi 0 = 0
def Fi 1 = 1
def Fi (n + 2) = Fi (n + 1) + Fi n
def J 0 = 0
def J 1 = 1
def J (n + 2) = J (n + 1) + 2 * J n
def pop 0 = 0
def pop (2 * n + 1) = pop n + 1
def pop (2 * n + 2) = pop (n + 1)
def ones = 0 ≺ ones + 1 ⋎ tail ones
def runmax a s = max a (head s) ≺ runmax (max a (head s)) (tail s)
def sn = 0 ≺ cs
def cs = 1 ≺ -sn
def tri n = if n == 0 then 0 else n + tri (n - 1)
def filterpos s = (if head s > 0 then head s else 0) ≺ filterpos (tail s)
def unfold f a = fst (f a) ≺ unfold f (snd (f a))
def mirror (a ≺ l ⋎ r) = a ≺ mirror r ⋎ mirror l

theorem drop_scales i k s: D i k (2 * s) = 2 * D i k s
proof ? qed

theorem drop_map f i k s: map f (D i k s) = D i k (map f s)
proof ? qed

theorem every_add i k s t: every i k (s + t) = every i k s + every i k t
proof ? qed

theorem drop_one s: D 0 0 s = odd s
proof ? qed

theorem merge_shift s t: merge (s + 1) (t + 1) = merge s t + 1
proof ? qed

theorem merge_head s t: head (merge s t) = min (head s) (head t)
proof ? qed

theorem diagonal_tails s: diagonal (tails s) = even s
proof ? qed

theorem diagonal_repeat s: diagonal (repeat s) = s
proof ? qed

theorem transpose_twice ss: transpose (transpose ss) = ss
proof ? qed

theorem transpose_repeat s: transpose (repeat s) = map repeat s
proof ? qed

theorem tails_heads s: map head (tails s) = s
proof ? qed

theorem tails_at n s: tails s !! n = drop n s
proof ? qed

theorem unzip_zip s t: unzip (zip (,) s t) = (s, t)
proof ? qed

theorem zip_unzip ps: zip (,) (map fst ps) (map snd ps) = ps
proof ? qed

theorem swap_zip s t: map swap (zip (,) s t) = zip (,) t s
proof ? qed

theorem unpair_pairs s: unpair (pairs s) = s
proof ? qed

theorem pairs_weave s t: pairs (s ⋎ t) = zip (,) s t
proof ? qed

theorem rotation: iterate rot (1, 0) = zip (,) cs sn
proof ? qed

theorem factorial_pairs: map snd (iterate fstep (0, 1)) = fac
proof ? qed

theorem unfold_tail s: unfold (λt → (head t, tail t)) s = s
proof ? qed

theorem lucas n: L (n + 1) = Fi n + Fi (n + 2)
proof ? qed

theorem jacobsthal n: 3 * J n = 2 ^ n - (-1) ^ n
proof ? qed

theorem fib_at n: fib !! n = Fi n
proof ? qed

theorem popcount: map pop nat = ones
proof ? qed

theorem pop_at n: ones !! n = pop n
proof ? qed

theorem nat_at n: nat !! n = n
proof ? qed

theorem odd_at n s t: (s ⋎ t) !! (2 * n + 1) = t !! n
proof ? qed

theorem drop_at n m s: drop n s !! m = s !! (n + m)
proof ? qed

theorem nat_parity: nat `mod` 2 = 0 ⋎ 1
proof ? qed

theorem nat_halves: nat `div` 2 = nat ⋎ nat
proof ? qed

theorem nat_thirds: nat `mod` 3 = zip3 0 1 2
proof ? qed

theorem floor_halves: floor (nat / 2) + floor ((nat + 1) / 2) = nat
proof ? qed

theorem halving: iterate (/ 2) 1 = 2 ^ (-nat)
proof ? qed

theorem sums_thirds: 2 * sums (3 ^ (-nat)) = 3 - 3 ^ (1 - nat)
proof ? qed

theorem nat_below: nat < 2 ^ nat
proof ? qed

theorem fib_grows: fib ≤ fib'
proof ? qed

theorem power_above (n :: Nat): n < 2 ^ n
proof ? qed

theorem runmax_above a s: s ≤ runmax a s
proof ? qed

theorem runmax_twice a s: runmax a (runmax a s) = runmax a s
proof ? qed

theorem triangle (n :: Nat): 2 * tri n = n * (n + 1)
proof ? qed

theorem clamp s: filterpos s = max s 0
proof ? qed

theorem circle: sn ^ 2 + cs ^ 2 = 1
proof ? qed

theorem mirror_twice s: mirror (mirror s) = s
proof ? qed

theorem mirror_add s t: mirror (s + t) = mirror s + mirror t
proof ? qed

theorem pad_shift n s: pad n s = z ^^ n × s
proof ? qed
