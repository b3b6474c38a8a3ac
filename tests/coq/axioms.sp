-- Axioms become hypotheses of the theorems that rest on them.

def iterate f a = a ≺ iterate f (f a)

axiom fixed f a: iterate f a = repeat a assuming f a = a
axiom small (a :: Num): a < 1 assuming a ≠ 2 and a ≤ 0
axiom unused: 0 = 1

theorem zeros: iterate (* 2) 0 = repeat 0 by { fixed }
theorem truths: iterate (λb → b) True = repeat True by { fixed }
theorem through_a_theorem: tail (iterate (* 2) 0) = 0 by { zeros }
theorem of_none (a :: Num): a + a = 2 * a by { arithmetic }
