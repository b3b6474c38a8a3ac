-- Moessner's theorem, for every exponent. Start from the ones. Drop every (n + 1)-th element and
-- sum, drop every n-th and sum, and so on down to every second: what is left are the n-th powers.

import "prelude.sp"

def sums s = Σ s + s

-- The first `w + 1` elements of `u`, and then `t`.
def block w u t = head u ≺ take w (tail u) ≪ t

-- Without every (w + 2)-th element.
def sieve w s = block w s (sieve w (drop (w + 2) s))

def moessner 0 s       = s
def moessner (w + 1) s = moessner w (sums (sieve w s))

-- Written out line by line, the sieve falls into triangles. The left edge of triangle `x` holds the
-- terms of a binomial power, and each line sums the one above it.
def edge x 0       = const 1
def edge x (n + 1) = edge x n + (0 ≺ repeat x * edge x n)

def triangle s 0       = repeat (head s)
def triangle s (r + 1) = repeat (s !! (r + 1)) + sums (triangle s r)

-- Line `r` across the triangles from `x` on, where each has `w + 1` elements in it.
def line n r w x = block w (triangle (edge x n) r) (line n r w (x + 1))

theorem edge_head x (n :: Nat): head (edge x n) = 1
proof by induction on n
  case 0: by { definition of edge }
  case n + 1: by { definition of edge and hypothesis }
qed

theorem edge_ends x (n k :: Nat): edge x n !! (n + k + 1) = 0
proof by induction on n
  case 0: by { definition of edge }
  case n + 1:
      edge x (n + 1) !! (n + 1 + k + 1)
    = { definition of edge }
      edge x n !! (n + (k + 1) + 1) + x * edge x n !! (n + k + 1)
    = { hypothesis }
      0
qed

theorem edge_last x (n :: Nat): edge x n !! n = x ^ n
proof by induction on n
  case 0: by { definition of edge }
  case n + 1:
      edge x (n + 1) !! (n + 1)
    = { definition of edge }
      edge x n !! (n + 1) + x * edge x n !! n
    = { edge_ends and hypothesis }
      x ^ (n + 1)
qed

theorem first_edge (n :: Nat): edge 0 n = const 1
proof by induction on n
  case 0: by { definition of edge }
  case n + 1: by { definition of edge and hypothesis }
qed

-- A triangle is linear in its edge.
theorem triangle_shift x s (r :: Nat):
  triangle (s + (0 ≺ repeat x * s)) (r + 1) = triangle s (r + 1) + repeat x * triangle s r
proof by induction on r
  case 0: by { definition of triangle }
  case r + 1:
      triangle (s + (0 ≺ repeat x * s)) (r + 2)
    = { definition of triangle }
      repeat (s !! (r + 2) + x * s !! (r + 1)) + sums (triangle (s + (0 ≺ repeat x * s)) (r + 1))
    = { hypothesis }
      repeat (s !! (r + 2) + x * s !! (r + 1)) + sums (triangle s (r + 1) + repeat x * triangle s r)
    = { Σ is linear }
      repeat (s !! (r + 2)) + sums (triangle s (r + 1))
          + repeat x * (repeat (s !! (r + 1)) + sums (triangle s r))
    = { definition of triangle }
      triangle s (r + 2) + repeat x * triangle s (r + 1)
qed

theorem triangle_step "Pascal's rule" s (r c :: Nat):
  triangle s (r + 1) !! (c + 1) = triangle s (r + 1) !! c + triangle s r !! (c + 1)
by { definition of triangle and Σ }

-- The heart of it: the long side of one triangle is the edge of the next.
theorem long_side x (n r c :: Nat): triangle (edge x n) r !! c = edge (x + 1) n !! r
  assuming r + c = n
proof by induction on n
  case 0: by { assumption, definition of triangle and edge }
  case n + 1:
    proof by cases on r
      case 0: by { definition of triangle and edge_head }
      case r + 1:
        proof by cases on c
          case 0:
              triangle (edge x (n + 1)) (r + 1) !! 0
            = { definition of edge and triangle_shift }
              triangle (edge x n) (r + 1) !! 0 + x * triangle (edge x n) r !! 0
            = { definition of triangle and Σ }
              edge x n !! (r + 1) + (x + 1) * triangle (edge x n) r !! 0
            = { edge_ends, assumption and hypothesis }
              edge (x + 1) n !! (r + 1) + (x + 1) * edge (x + 1) n !! r
            = { definition of edge }
              edge (x + 1) (n + 1) !! (r + 1)
          case c + 1:
              triangle (edge x (n + 1)) (r + 1) !! (c + 1)
            = { definition of edge and triangle_shift }
              triangle (edge x n) (r + 1) !! (c + 1) + x * triangle (edge x n) r !! (c + 1)
            = { Pascal's rule }
              triangle (edge x n) (r + 1) !! c + (x + 1) * triangle (edge x n) r !! (c + 1)
            = { assumption and hypothesis }
              edge (x + 1) n !! (r + 1) + (x + 1) * edge (x + 1) n !! r
            = { definition of edge }
              edge (x + 1) (n + 1) !! (r + 1)
        qed
    qed
qed

-- The sieve shortens each block by one.
theorem sieve_block (w :: Nat) u t: sieve w (block (w + 1) u t) = block w u (sieve w t)
proof
    sieve w (block (w + 1) u t)
  = { definition of sieve and drop }
    head u ≺ take w (take (w + 1) (tail u) ≪ t) ≪ sieve w (drop (w + 1) (take (w + 1) (tail u) ≪ t))
  = { take_prefix and drop_prefix }
    block w u (sieve w t)
qed

theorem sums_cons a b s: repeat a + sums (b ≺ s) = a + b ≺ repeat (a + b) + sums s
by { Σ_cons }

-- Summing carries the last sum of a block into the next.
theorem sums_block (w :: Nat) a u t:
  repeat a + sums (block w u t)
    = block w (repeat a + sums u) (repeat ((repeat a + sums u) !! w) + sums t)
proof by induction on w
  case 0: by { definition of take, definition of Σ and sums_cons }
  case w + 1:
      repeat a + sums (block (w + 1) u t)
    = { definition of take }
      repeat a + sums (head u ≺ block w (tail u) t)
    = { sums_cons }
      a + head u ≺ repeat (a + head u) + sums (block w (tail u) t)
    = { hypothesis }
      a + head u ≺ block w (repeat (a + head u) + sums (tail u))
          (repeat ((repeat (a + head u) + sums (tail u)) !! w) + sums t)
    = { definition of take }
      block (w + 1) (a + head u ≺ repeat (a + head u) + sums (tail u))
          (repeat ((a + head u ≺ repeat (a + head u) + sums (tail u)) !! (w + 1)) + sums t)
    = { sums_cons[s := tail u] and extensionality }
      block (w + 1) (repeat a + sums u) (repeat ((repeat a + sums u) !! (w + 1)) + sums t)
qed

-- One round takes each line to the next.
theorem next_line (n r w :: Nat) x:
  repeat (edge x n !! (r + 1)) + sums (sieve w (line n r (w + 1) x)) = line n (r + 1) w x
  assuming r + 1 + w = n
proof
    repeat (edge x n !! (r + 1)) + sums (sieve w (line n r (w + 1) x))
  = { definition of line and sieve_block }
    repeat (edge x n !! (r + 1))
        + sums (block w (triangle (edge x n) r) (sieve w (line n r (w + 1) (x + 1))))
  = { sums_block and definition of triangle }
    block w (triangle (edge x n) (r + 1))
        (repeat (triangle (edge x n) (r + 1) !! w) + sums (sieve w (line n r (w + 1) (x + 1))))
  = { long_side and assumption }
    block w (triangle (edge x n) (r + 1))
        (repeat (edge (x + 1) n !! (r + 1)) + sums (sieve w (line n r (w + 1) (x + 1))))
  ⊂ { y x = block w (triangle (edge x n) (r + 1)) (y (x + 1)) has a unique solution }
    block w (triangle (edge x n) (r + 1)) (line n (r + 1) w (x + 1))
  = { definition of line }
    line n (r + 1) w x
qed

theorem all_rounds (n r w :: Nat): moessner w (line n r w 0) = line n n 0 0
  assuming r + w = n
proof by induction on w
  case 0: by { definition of moessner and assumption }
  case w + 1:
      moessner (w + 1) (line n r (w + 1) 0)
    = { definition of moessner and first_edge }
      moessner w (repeat (edge 0 n !! (r + 1)) + sums (sieve w (line n r (w + 1) 0)))
    = { next_line and assumption }
      moessner w (line n (r + 1) w 0)
    = { hypothesis and assumption }
      line n n 0 0
qed

theorem first_line (n w :: Nat) x: line n 0 w x = 1
proof
    line n 0 w x
  = { definition of line, definition of triangle and edge_head }
    block w 1 (line n 0 w (x + 1))
  ⊂ { y x = block w 1 (y (x + 1)) has a unique solution }
    block w 1 1
  = { take_repeat and replicate_prepend }
    1
qed

theorem last_line (n :: Nat) x: line n n 0 x = (nat' + repeat x) ^ repeat n
proof
    line n n 0 x
  = { definition of line and take }
    triangle (edge x n) n !! 0 ≺ line n n 0 (x + 1)
  = { long_side and edge_last }
    (x + 1) ^ n ≺ line n n 0 (x + 1)
  ⊂ { y x = (x + 1) ^ n ≺ y (x + 1) has a unique solution }
    (x + 1) ^ n ≺ (nat' + repeat (x + 1)) ^ repeat n
  = { definition of nat }
    (nat' + repeat x) ^ repeat n
qed

theorem moessner_powers "Moessner's theorem" (n :: Nat): moessner n 1 = nat' ^ repeat n
proof
    moessner n 1
  = { first_line }
    moessner n (line n 0 n 0)
  = { all_rounds }
    line n n 0 0
  = { last_line }
    nat' ^ repeat n
qed
