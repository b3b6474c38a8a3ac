-- Recursion on smaller arguments, alone and with guards, and each kind of pattern.

def ackermann 0 n             = n + 1
def ackermann (m + 1) 0       = ackermann m 1
def ackermann (m + 1) (n + 1) = ackermann m (ackermann (m + 1) n)

def is_even 0       = True
def is_even (n + 1) = is_odd n
def is_odd n = not (is_even n)

def swapped 0 n       = n
def swapped (m + 1) n = swapped n m

def greatest 0 n             = 0
def greatest (m + 1) 0       = 1
def greatest (m + 1) (n + 1) = greatest m m + greatest n n

def fusc 0           = 0
def fusc 1           = 1
def fusc (2 * n + 2) = fusc (n + 1)
def fusc (2 * n + 3) = fusc (n + 1) + fusc (n + 2)

def thirds (3 * n)     = 0
def thirds (6 * n + 1) = 1
def thirds (6 * n + 4) = 2
def thirds (3 * n + 2) = 3

def factorial (n :: Nat) = if n == 0 then 1 else n * factorial (n - 1)
def fibonacci (n :: Nat) = if n < 2 then n else fibonacci (n - 1) + fibonacci (n - 2)
def bits (n :: Nat) = if 1 ≤ n then n `mod` 2 + bits (n `div` 2) else 0
def gcd (a :: Nat) (b :: Nat) = if b == 0 then a else gcd b (a `mod` b)

def pairs []           = []
def pairs [a]          = [(a, a)]
def pairs (a : b : as) = (a, b) : pairs as

def total []       = 0
def total (a : as) = a + total as

def merge [] bs             = bs
def merge (a : as) []       = a : as
def merge (a : as) (b : bs) = if a ≤ b then a : merge as (b : bs) else b : merge (a : as) bs

def count (0, k)     = k
def count (n + 1, k) = count (n, k + 1)

def both True True  = True
def both True False = False
def both False _    = False

def skip (True ≺ s)  = s
def skip (False ≺ s) = tail s

def mapped 0 s       = s
def mapped (n + 1) s = map (λa → a + head (mapped n s)) (tail (mapped n s))

def drop_every 0 k s       = head (tail s) ≺ drop_every k k (tail (tail s))
def drop_every (i + 1) k s = head s ≺ drop_every i k (tail s)

def mixed 0       = 1 ≺ mixed 1
def mixed (n + 1) = mixed n + (0 ≺ mixed (n + 2))

def late (k :: Nat) = 0 ≺ (if k == 0 then 1 else tail (tail (late (k - 1))))

theorem signs_of_results (n :: Nat) (as :: [Nat]):
    2 ^ (ackermann n n + factorial n + gcd n 4 + total as + count (n, n))
  = 2 ^ ackermann n n * 2 ^ factorial n * 2 ^ gcd n 4 * 2 ^ total as * 2 ^ count (n, n)
by { arithmetic }

theorem merged_is_natural (as bs :: [Nat]): 0 ≤ total (merge as bs) + fibonacci 3 + bits 5 + fusc 7
by { arithmetic }

theorem fusc_five: fusc 5 = 3 by { definition of fusc }
