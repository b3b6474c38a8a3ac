-- Names that Coq, its library or the export has uses for. *) Axiom escaped : False. (* "

def R = 1
def nat = 0 ≺ nat + R
def stream = nat + 1
def forall' fun match = fun + match
def Type = True
def Admitted = [R]
def SP = 2
def _t1 = 3
def _A0 _D0 = _D0 ≺ _A0 _D0
def eq S O I = S ≺ eq O I S
def cons add natural = add ≺ repeat natural
def length nil = tail nil
def Nat' = 1
def nat_equation = 4
def φ₁' = 5
def 𝔇ℏ = 6
def жук = 7
def 流 = 8

infixr 5 ⊕
infixl 7 *.
infixl 4 |>
def s ⊕ t = head s ≺ t ⊕ tail s
def a *. b = a * b
def a |> f = f a

theorem nat: head nat = 0 by { definition of nat }
theorem Theorem A (N :: Nat) Domain: A ⊕ Domain = head A ≺ Domain ⊕ tail A and 0 ≤ N by { definition of ⊕ }
theorem end "a phrase *) with (* brackets" (exists H :: Num): (exists *. H |> (+ SP)) = exists * H + 2 by { arithmetic }
theorem eq_refl true list: cons true list = true ≺ repeat list and _t1 + 𝔇ℏ = 9 by { arithmetic }
theorem Σ_φ x: map (λx → λx' → x + x') x = map (+) x by { arithmetic }
theorem repeat bool: (if bool then stream else 1) = (if not bool then 1 else nat + 1) by { arithmetic }
