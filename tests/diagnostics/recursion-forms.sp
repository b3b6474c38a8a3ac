def gap 0       = 1
def gap (n + 2) = gap n

def halves (2 * n)     = halves n
def halves (2 * n + 1) = 1

def down (n :: Nat) = if n == 0 then 0 else down (n + 1)

def pair = (0 ≺ tail (fst pair), 1 ≺ fst pair)

def rows = (0 ≺ head (tail rows)) ≺ map tail rows

def both 0       = 0 ≺ both 1
def both (n + 1) = tail (both n)
