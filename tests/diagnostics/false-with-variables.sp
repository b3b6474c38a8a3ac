theorem tail_of_interleaving s t: tail (s ⋎ t) = tail s ⋎ t
proof
    tail (s ⋎ t)
  = { definition of ⋎ }
    tail s ⋎ t
qed

theorem lost_summand (a b :: Num): (a + b) ^ 2 = a ^ 2 + b ^ 2
proof
    (a + b) ^ 2
  = { arithmetic }
    a ^ 2 + 2 * a * b + b ^ 2
  = { arithmetic }
    a ^ 2 + b ^ 2
qed

theorem appending xs ys: xs ++ ys = ys ++ xs by { arithmetic }

theorem composing: (+ 1) · (2 *) = (2 *) · (+ 1) by { arithmetic }
