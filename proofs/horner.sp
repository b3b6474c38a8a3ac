-- Section 5.1 without the background's help: for the copy `⊠` of `×`, and a copy of `recip`.

import "convolution.sp"
import "series.sp"

-- Why `*` is not the product of series.
theorem pointwise_square: (const 1 + z) * (const 1 + z) = const 1 + z
by { definition of const and z }

theorem zero_times s: 0 ⊠ s = 0
proof
    0 ⊠ s
  = { definition of ⊠ }
    0 ≺ 0 ⊠ s
  ⊂ { x = 0 ≺ x has a unique solution }
    0 ≺ 0
  = { definition of repeat }
    0
qed

theorem const_times k s: const k ⊠ s = repeat k * s
by { definition of ⊠ and zero_times }

theorem z_times s: z ⊠ s = 0 ≺ s
by { definition of ⊠ and const_times }

theorem horner_copy "Horner's rule for ⊠" s: s = const (head s) + z ⊠ tail s
by { z_times }

-- Horner's rule and the laws of a ring leave no choice for the product.
theorem product_derived s t: s ⊠ t = head s * head t ≺ const (head s) ⊠ tail t + tail s ⊠ t
proof
    s ⊠ t
  = { Horner's rule for ⊠ }
    (const (head s) + z ⊠ tail s) ⊠ t
  = { convolution_add_left }
    const (head s) ⊠ t + z ⊠ tail s ⊠ t
  = { Horner's rule for ⊠ }
    const (head s) ⊠ (const (head t) + z ⊠ tail t) + z ⊠ tail s ⊠ t
  = { convolution_add_right and convolution_associative }
    const (head s) ⊠ const (head t) + const (head s) ⊠ z ⊠ tail t + z ⊠ tail s ⊠ t
  = { const a ⊠ const b = const (a * b), const_times, convolution_add_right, convolution_associative
      and z_times }
    const (head s * head t) + z ⊠ (const (head s) ⊠ tail t + tail s ⊠ t)
  = { Horner's rule for ⊠ }
    head s * head t ≺ const (head s) ⊠ tail t + tail s ⊠ t
qed

-- The specification of the reciprocal fixes its head, and then its tail.
theorem head_specified s r: head s * head r = 1 ⟺ head r = recip (head s)
  assuming head s ≠ 0
proof
    head s * head r = 1
  ⟺ { arithmetic }
    head r = recip (head s)
qed

theorem tail_specified s r:
  const (head s) ⊠ tail r + tail s ⊠ r = 0 ⟺ tail r = const (-recip (head s)) ⊠ tail s ⊠ r
  assuming head s ≠ 0
proof
    const (head s) ⊠ tail r + tail s ⊠ r = 0
  ⟺ { arithmetic }
    -(const (head s) ⊠ tail r) = tail s ⊠ r
  ⟺ { const_times and convolution_associative }
    tail r = const (-recip (head s)) ⊠ tail s ⊠ r
qed

def reciprocal s = t where a = recip (head s), t = a ≺ repeat (-a) * (tail s ⊠ t)

theorem reciprocal_inverse s: s ⊠ reciprocal s = const 1
  assuming head s ≠ 0
proof
    s ⊠ reciprocal s
  = { definition of ⊠ }
    head s * head (reciprocal s) ≺ repeat (head s) * tail (reciprocal s) + tail s ⊠ reciprocal s
  = { definition of reciprocal }
    1 ≺ 0
  = { definition of const }
    const 1
qed

theorem reciprocal_is_built_in s: reciprocal s = recip s
proof
    reciprocal s
  = { definition of reciprocal and convolution_is_built_in }
    1 / head s ≺ repeat (-(1 / head s)) * (tail s × reciprocal s)
  ⊂ { x = 1 / head s ≺ repeat (-(1 / head s)) * (tail s × x) has a unique solution }
    1 / head s ≺ repeat (-(1 / head s)) * (tail s × recip s)
  = { definition of recip }
    recip s
qed

-- Negative powers.
theorem negative_power s (n :: Nat): s ^^ (-n) = recip s ^^ n
by { definition of ^^ }

theorem powers_cancel s (n :: Nat): s ^^ n × s ^^ (-n) = const 1
  assuming head s ≠ 0
by { arithmetic }

theorem gf_nat_as_power: nat = z × (const 1 - z) ^^ (-2)
by { gf_nat }
