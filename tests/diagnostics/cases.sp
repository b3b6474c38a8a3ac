def double 0       = 0
def double (n + 1) = double n + 2

theorem no_base n: double n = 2 * n
proof by induction on n
  case n + 1:
      double (n + 1)
    = { definition of double and hypothesis }
      2 * (n + 1)
qed

theorem no_step xs: xs ++ [] = xs
proof by induction on xs
  case []:
      [] ++ []
    = { definition of ++ }
      []
qed

theorem no_odd_case (n :: Nat): n `mod` 2 < 2
proof by cases on n
  case 2 * n: by { arithmetic }
qed

theorem overlap n: double n = double n + 0
proof by cases on n
  case 1: by { arithmetic }
  case n + 1: by { arithmetic }
  case 0: by { arithmetic }
qed

theorem one_sided (a b :: Num): min a b ≤ a
proof by cases on a ≤ b
  case True: by { arithmetic }
qed
