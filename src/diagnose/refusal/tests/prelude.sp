def nat = 0 ≺ nat + 1
def iterate f a = a ≺ iterate f (f a)
def scan a s = a ≺ scan (a + head s) (tail s)
def Δ s = tail s - s
def Σ s = t where t = 0 ≺ t + s
def sums s = 0 ≺ repeat (head s) + sums (tail s)
def integral s = 0 ≺ s / (nat + 1)
def even s = head s ≺ even (tail (tail s))
def odd s = even (tail s)
def third s = head s ≺ third (tail (tail (tail s)))
def two_of_three s = head s ≺ head (tail s) ≺ two_of_three (tail (tail (tail s)))
def swap s = head (tail s) ≺ head s ≺ swap (tail (tail s))
def stutter s = head s ≺ head s ≺ stutter (tail s)
def mix s t = head s ≺ mix t (tail s)
def mix3 s t u = head s ≺ mix3 t u (tail s)
def keep s = head s ≺ skip (tail s)
def skip s = keep (tail s)
def spread s = head s ≺ spread (tail s) ⋎ spread (tail s)
def halves s = head s ≺ halves (even s) ⋎ halves (odd s)
def sparse s = head s ≺ sparse (even (tail s))
def times s t = head s * head t ≺ repeat (head s) * tail t + times (tail s) t
def shuffle s t = head s * head t ≺ shuffle (tail s) t + shuffle s (tail t)
def compose s t = head s ≺ tail t × compose (tail s) t
def inverse s = t where t = 1 / head s ≺ repeat (-1 / head s) * times (tail s) t
def map' f s = f (head s) ≺ map' f (tail s)
def zip' f s t = f (head s) (head t) ≺ zip' f (tail s) (tail t)
def merge s t =
  if head s < head t then head s ≺ merge (tail s) t
  else if head t < head s then head t ≺ merge s (tail t)
  else head s ≺ merge (tail s) (tail t)
def square x = x * x
def same a = a
def after f s = 0 ≺ f s
def shift = 0 ≺ 1 ≺ 0
def falling x 0 = 1
def falling x (n + 1) = x * falling (x - 1) n
def drop 0 s = s
def drop (n + 1) s = drop n (tail s)
def take 0 s = []
def take (n + 1) s = head s : take n (tail s)
def turn 0 = []
def turn (n + 1) = turn n ++ [n] ++ turn n
def before [] s = s
def before (a : as) s = a ≺ before as s
