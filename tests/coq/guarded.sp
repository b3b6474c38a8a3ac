-- Guarded recursion: each row of the table of productions, and each way to rank the calls.

def nat = 0 ≺ nat + 1
def even s = head s ≺ even (tail (tail s))
def twice (a ≺ s) = a ≺ a ≺ twice s
def iterate f a = a ≺ iterate f (f a)

def signed = 1 ≺ -signed / nat ^ 2 - floor signed + abs signed `mod` 3 + max signed (min 1 signed `div` 2)
def chosen = 1 ≺ (map (< 3) chosen → zip (+) chosen nat; map (λa → a + head chosen) chosen)
def branching b = 1 ≺ (if b || head (branching b) < 2 then branching (not b) else nat)
def thue = 0 ≺ tail (thue' ⋎ 1 - thue') where thue' = 0 ≺ thue
def halved = 0 ≺ evens (halved ⋎ halved)
def stuttered = 0 ≺ 1 ≺ even (twice stuttered)
def prefixed = ([1, 2] ++ replicate 2 3) ≪ tail (tail (tail prefixed))
def inverted = 1 ≺ recip inverted + inverted ^^ 2 + inverted ÷ inverted
def paired = 1 ≺ fst (paired, 0) + (λ(a, b) → a * b) (paired, nat)

-- Leads.
def catalan = const 1 + z × catalan × catalan
def shift s = z ^^ 2 × s
def zeros 0       = z
def zeros (n + 1) = z × zeros n
def padded 0       = [0]
def padded (n + 1) = n : padded n
def led = 1 + shift nat × tail led + (z + z * nat - z / 2) × led + (0 ≺ nat) ÷ led + zeros 3 × led
def spaced = padded 2 ≪ spaced

-- One call loses what the other gains.
def ahead  = tail behind
def behind = 0 ≺ 1 ≺ ahead
def sparse = 0 ≺ even dense
def dense  = sparse ⋎ sparse

-- A member that is no stream, and one that is demanded wholly.
def first  = head around
def around = 1 ≺ repeat first
def opaque f = 1 ≺ f (clear f)
def clear f  = repeat (head (opaque f))

-- Productions that are rounded down.
def spread s = ((((((((s ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0
def sparser = 1 ≺ spread (spread sparser) + 0 × sparser + z ^^ 300 × tail sparser

-- Nested calls, and other types.
def nested s = head s ≺ nested (nested (tail s))
infixl 7 ⊗
def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t
def shuffled = 1 ≺ shuffled ⊗ shuffled
def same a = a
def through = 0 ≺ same through
def rows = nat ≺ map tail rows
def circle = (0 ≺ snd circle, 1 ≺ -fst circle)
def ping a b = a ≺ pong b a
def pong a b = b ≺ ping b a

theorem shifted_power n: 2 ^ (iterate (+ 1) n !! 2 + head (even nat)) = 2 ^ (iterate (+ 1) n !! 2) * 2 ^ head (even nat)
by { arithmetic }

theorem stream_of_powers: 2 ^ (catalan + twice dense) = 2 ^ catalan * 2 ^ twice dense
by { arithmetic }
