-- Open goals that are about streams with finitely many states. All are true.

def toggle = False ≺ map not toggle
def count3 = 0 ≺ map (λa → if a == 2 then 0 else a + 1) count3
def ja = False ≺ map not jb
def jb = False ≺ ja
def pa = 0 ≺ pb ⋎ pa
def pb = 1 ≺ pa ⋎ pb
def qa = 0 ≺ qb ⋎ qc
def qb = 1 ≺ qa ⋎ qb
def qc = 0 ≺ qb ⋎ qa
def parity True s = True ≺ parity (not (head s)) (tail s)
def parity False s = False ≺ parity (head s) (tail s)
def xors p s = p ≺ xors (if p then not (head s) else head s) (tail s)
def mix s t = head s ≺ mix t (tail s)
def creases = mix toggle creases
def folds = False ≺ mix folds (tail toggle)
def zip3 s t u = head s ≺ zip3 t u (tail s)

theorem toggle_halves: toggle = repeat False ⋎ repeat True
proof ? qed

theorem count3_cycle: count3 = zip3 0 1 2
proof ? qed

theorem count3_sum: count3 + tail count3 + tail (tail count3) = 3
proof ? qed

theorem johnson: zip (λa b → if a then not b else b) ja jb = toggle
proof ? qed

theorem johnson_shift: tail (tail ja) = map not ja
proof ? qed

theorem automata: pa = qa
proof ? qed

theorem complement: pa + pb = 1
proof ? qed

theorem both: pa = qa and pb = qb
proof ? qed

theorem parity_xors p s: parity p s = xors p s
proof ? qed

theorem parity_not p s: parity (not p) s = map not (parity p s)
proof ? qed

theorem guarded_by_an_operator: creases = folds
proof ? qed
