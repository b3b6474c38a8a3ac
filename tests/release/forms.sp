-- Release 0.1.0 accepts this file. Each form is close to one that would mislead.

def nat = 0 ≺ nat + 1
def iterate f a = a ≺ iterate f (f a)
def fac 0 = 1
def fac (n + 1) = (n + 1) * fac n
def sum f 0 = 0
def sum f (n + 1) = f n + sum f n

-- Sections with a sign.
theorem alternating: map (-1 ^) nat = (-1) ^ nat by { arithmetic }
theorem squared s: (-s ^^) 2 = s × s by { arithmetic }

-- All functions that give naturals, used on the naturals.
axiom unannotated f n: 2 ^ (f n + 1) = 2 * 2 ^ f n
axiom annotated (f :: Num → Nat) (n :: Nat): 1 ^ f n = 1
axiom mapped f s: 1 ^ map f s = 1
theorem bound c: c ^ fac 3 = 1 assuming ∀ f n, c ^ f n = 1 by { c ^ (λn → fac n) 3 = 1, assumption }

-- Variables that equal functions on the naturals.
theorem beside_iff f: f = fac ⟺ fac = f by { arithmetic }
theorem in_a_stream fs: head fs 3 = 8 assuming fs = repeat (2 ^) by { assumption }
theorem in_a_list fs: length fs = 2 assuming fs = [fac, (2 ^)] by { assumption }
theorem summed f n: sum f n = sum fac n assuming f = fac by { assumption }
theorem iterated f: iterate f 0 = iterate (2 ^) 0 assuming f = (2 ^) by { assumption }
def orbit f = iterate f 0
theorem abbreviated f: orbit f = orbit fac assuming f = fac by { assumption }
theorem handed_on F f: F f = F fac assuming f = fac by { assumption }
theorem alike (f g :: Nat → Nat): iterate f 0 = iterate g 0 assuming f = g by { assumption }

-- Variables that take functions on the naturals.
theorem at_one F f: F f = F fac assuming f = fac and F = (λg → g 1) by { assumption }
theorem known_at_one F f: F f = 1 assuming f = fac and F fac = 1 by { assumption }
theorem functional F c: F fac + c = 2 * c
  assuming F fac = c
proof F fac + c = { assumption } c + c = { arithmetic } 2 * c qed

-- The rest of a list, named like a type.
def total [] = 0
def total (a : Num) = a + total Num

-- A bracket in a phrase.
theorem first "rule {1": head nat = 0 by { definition of nat }
theorem cites: 0 = head nat by { rule {1 }

-- Colons that are set in other ways.
theorem tight as: length (1 : as) = 1 + length as
proof by induction on as
  case [] : length (1 : []) = { arithmetic } 1 + length []
  case a: as : length (1 : a : as) = { arithmetic } 1 + length (a : as)
qed

theorem broken as: 1 : [] ++ as = 1 : as
proof by induction on as
  case [] : 1 :
    [] ++ [] = { arithmetic } [1]
  case a : as : 1: [] ++ a : as = { arithmetic } 1 : a : as
qed
