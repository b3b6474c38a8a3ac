-- The binary carry sequence, and a walk through an infinite tree that yields it (section 3.2).

import "lists.sp"

def carry = 0 ⋎ carry + 1
def carry_unfolded = 0 ≺ carry_unfolded + 1 ⋎ 0

def turn 0       = []
def turn (n + 1) = turn n ++ [n] ++ turn n

def tree n = n ≺ turn n ≪ tree (n + 1)

theorem carry_forms: carry = carry_unfolded
proof
    carry
  = { definition of carry and ⋎ }
    0 ≺ carry + 1 ⋎ 0
  ⊂ { x = 0 ≺ x + 1 ⋎ 0 has a unique solution }
    0 ≺ carry_unfolded + 1 ⋎ 0
  = { definition of carry_unfolded }
    carry_unfolded
qed

theorem length_turn (n :: Nat): length (turn n) = 2 ^ n - 1
proof by induction on n
  case 0:
      length (turn 0)
    = { definition of turn }
      2 ^ 0 - 1
  case n + 1:
      length (turn (n + 1))
    = { definition of turn and length_append }
      2 * length (turn n) + 1
    = { hypothesis }
      2 ^ (n + 1) - 1
qed

-- The side condition of both abide laws below: a tree has one more leaf than inner nodes.
theorem leaf_count (k :: Nat): length (replicate (2 ^ k) 0) = length (increment (turn k)) + 1
by { length_replicate, length_increment and length_turn }

-- The induction that the paper omits: every other node is a leaf.
theorem turn_step (k :: Nat): turn (k + 1) = weave (replicate (2 ^ k) 0) (increment (turn k))
proof by induction on k
  case 0:
      turn (0 + 1)
    = { definition of turn }
      [0]
    = { definition of weave }
      weave [0] []
    = { definition of turn and increment }
      weave (replicate (2 ^ 0) 0) (increment (turn 0))
  case k + 1:
      turn (k + 1 + 1)
    = { definition of turn }
      turn (k + 1) ++ [k + 1] ++ turn (k + 1)
    = { hypothesis and definition of weave }
      weave (replicate (2 ^ k) 0) (increment (turn k))
          ++ weave (k + 1 : increment (turn k)) (replicate (2 ^ k) 0)
    = { list_abide_uneven and leaf_count }
      weave (replicate (2 ^ k) 0 ++ replicate (2 ^ k) 0)
          (increment (turn k) ++ (k + 1 : increment (turn k)))
    = { replicate_add, increment_append and definition of increment }
      weave (replicate (2 ^ k + 2 ^ k) 0) (increment (turn k ++ [k] ++ turn k))
    = { definition of turn }
      weave (replicate (2 ^ (k + 1)) 0) (increment (turn (k + 1)))
qed

theorem tree_step (k :: Nat): tree (k + 1) = tree k + 1 ⋎ 0
proof
    tree (k + 1)
  = { definition of tree }
    k + 1 ≺ turn (k + 1) ≪ tree (k + 2)
  ⊂ { x n = n + 1 ≺ turn (n + 1) ≪ x (n + 1) has a unique solution }
    k + 1 ≺ turn (k + 1) ≪ (tree (k + 1) + 1 ⋎ 0)
  = { turn_step }
    k + 1 ≺ weave (replicate (2 ^ k) 0) (increment (turn k)) ≪ (tree (k + 1) + 1 ⋎ 0)
  = { definition of weave and definition of ≪ }
    weave (k + 1 : increment (turn k)) (replicate (2 ^ k) 0) ≪ (tree (k + 1) + 1 ⋎ 0)
  = { mixed abide law and leaf_count }
    ((k + 1 : increment (turn k)) ≪ tree (k + 1) + 1) ⋎ (replicate (2 ^ k) 0 ≪ 0)
  = { arithmetic, definition of ≪, increment_prepend and replicate_prepend }
    (k ≺ turn k ≪ tree (k + 1)) + 1 ⋎ 0
  = { definition of tree }
    tree k + 1 ⋎ 0
qed

theorem tree_is_carry: tree 0 = carry
proof
    carry
  = { definition of carry }
    0 ⋎ carry + 1
  ⊂ { x = 0 ⋎ x + 1 has a unique solution }
    0 ⋎ tree 0 + 1
  = { definition of ⋎ }
    0 ≺ tree 0 + 1 ⋎ 0
  = { tree_step }
    0 ≺ tree 1
  = { definition of tree and turn }
    tree 0
qed
