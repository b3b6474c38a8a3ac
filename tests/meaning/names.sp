-- No declaration vanishes in silence, and no two names pass for each other.
def f _ = _ + f 1 + 1  -- unguarded|bad-recursion
def _ = 1

theorem twice: 1 = 1 by { }
theorem twice: 0 = 1 by { }  -- duplicate-name
theorem cites_the_first: 0 = 1 by { twice }  -- step-false

def g 0 = 0
def g (n + 1) = g n
theorem stands "other law": g 1 = 0 by { definition of g }
theorem falls "other law": oops = 1 by { }  -- unknown-name
theorem cites_what_stands: g 1 + 1 = 1 by { other law }

def one = 1
def оne = 2  -- misleading
def tаil s = s  -- misleading
infixl 7 ∕
def s ∕ t = s * t  -- misleading
def parameters a а = a  -- misleading
def hides onе = one  -- misleading
theorem variables o ο: o + ο = ο + o by { }  -- misleading
theorem vаriables: 1 = 1 by { }  -- misleading

def Σ s = 0 ≺ Σ s + s
theorem greek α a ρ p σ o γ y x l I: α + a + ρ + p + σ + o + γ + y + x + l + I = a + α + p + ρ + o + σ + y + γ + x + I + l by { }

def fst a = a + 1
def min = 3
theorem shadows: fst min = 4 by { }
