def even s = head s ≺ even (tail (tail s))
def Δ s    = tail s - s

def stuck   = 0 ≺ even stuck
def hidden  = 0 ≺ Δ hidden
def fractal = fractal ⋎ fractal + 1

theorem anything s t: s + 0 = t + 0
proof
    s + 0
  = { extensionality }
    head s ≺ tail s
  ⊂ { x = head x ≺ tail x has a unique solution }
    head t ≺ tail t
  = { extensionality }
    t + 0
qed
