-- The product and the reciprocal of power series (section 5.1). The background knows the laws that
-- the first three theorems start from; horner.sp derives the same without it.

theorem convolution_derived s t: s × t = head s * head t ≺ const (head s) × tail t + tail s × t
proof
    s × t
  = { Horner's rule }
    (const (head s) + z × tail s) × t
  = { arithmetic }
    const (head s) × t + z × tail s × t
  = { Horner's rule }
    const (head s) × (const (head t) + z × tail t) + z × tail s × t
  = { arithmetic }
    const (head s) × const (head t) + const (head s) × z × tail t + z × tail s × t
  = { const a × const b = const (a * b) and arithmetic }
    const (head s * head t) + z × (const (head s) × tail t + tail s × t)
  = { Horner's rule }
    head s * head t ≺ const (head s) × tail t + tail s × t
qed

-- The specification of recip fixes its head, and then its tail.
theorem recip_head s: head (recip s) = recip (head s)
  assuming head s ≠ 0
proof
    True
  ⟺ { arithmetic }
    s × recip s = const 1
  ⟹ { definition of × }
    head s * head (recip s) = 1
  ⟺ { arithmetic }
    head (recip s) = recip (head s)
qed

theorem recip_tail s: tail (recip s) = const (-recip (head s)) × tail s × recip s
  assuming head s ≠ 0
proof
    True
  ⟺ { arithmetic }
    s × recip s = const 1
  ⟹ { definition of × }
    const (head s) × tail (recip s) + tail s × recip s = 0
  ⟺ { arithmetic }
    -const (head s) × tail (recip s) = tail s × recip s
  ⟺ { arithmetic }
    tail (recip s) = const (-recip (head s)) × tail s × recip s
qed

-- The ring laws of × are in the background, so they are proved here for a copy,
-- of which the checker knows only the definition.
infixl 7 ⊠
def s ⊠ t = head s * head t ≺ repeat (head s) * tail t + tail s ⊠ t

theorem convolution_add_left s t u: (s + t) ⊠ u = s ⊠ u + t ⊠ u
proof
    (s + t) ⊠ u
  = { definition of ⊠ }
    head (s + t) * head u ≺ repeat (head (s + t)) * tail u + (tail s + tail t) ⊠ u
  ⊂ { x s t = head (s + t) * head u ≺ repeat (head (s + t)) * tail u + x (tail s) (tail t)
      has a unique solution }
    head (s + t) * head u ≺ repeat (head (s + t)) * tail u + (tail s ⊠ u + tail t ⊠ u)
  = { definition of ⊠ }
    s ⊠ u + t ⊠ u
qed

theorem convolution_add_right s t u: s ⊠ (t + u) = s ⊠ t + s ⊠ u
proof
    s ⊠ (t + u)
  = { definition of ⊠ }
    head s * head (t + u) ≺ repeat (head s) * tail (t + u) + tail s ⊠ (t + u)
  ⊂ { x s = head s * head (t + u) ≺ repeat (head s) * tail (t + u) + x (tail s)
      has a unique solution }
    head s * head (t + u) ≺ repeat (head s) * tail (t + u) + (tail s ⊠ t + tail s ⊠ u)
  = { definition of ⊠ }
    s ⊠ t + s ⊠ u
qed

theorem convolution_scale k s t: (repeat k * s) ⊠ t = repeat k * (s ⊠ t)
proof
    (repeat k * s) ⊠ t
  = { definition of ⊠ }
    k * head s * head t ≺ repeat (k * head s) * tail t + (repeat k * tail s) ⊠ t
  ⊂ { x s = k * head s * head t ≺ repeat (k * head s) * tail t + x (tail s) has a unique solution }
    k * head s * head t ≺ repeat (k * head s) * tail t + repeat k * (tail s ⊠ t)
  = { definition of ⊠ }
    repeat k * (s ⊠ t)
qed

theorem convolution_associative s t u: (s ⊠ t) ⊠ u = s ⊠ (t ⊠ u)
proof
    (s ⊠ t) ⊠ u
  = { definition of ⊠ }
    head s * head t * head u
        ≺ repeat (head s * head t) * tail u + (repeat (head s) * tail t + tail s ⊠ t) ⊠ u
  = { convolution_add_left and convolution_scale }
    head s * head t * head u
        ≺ repeat (head s) * (repeat (head t) * tail u + tail t ⊠ u) + (tail s ⊠ t) ⊠ u
  = { definition of ⊠ }
    head s * head (t ⊠ u) ≺ repeat (head s) * tail (t ⊠ u) + (tail s ⊠ t) ⊠ u
  ⊂ { x s = head s * head (t ⊠ u) ≺ repeat (head s) * tail (t ⊠ u) + x (tail s)
      has a unique solution }
    head s * head (t ⊠ u) ≺ repeat (head s) * tail (t ⊠ u) + tail s ⊠ (t ⊠ u)
  = { definition of ⊠ }
    s ⊠ (t ⊠ u)
qed

-- The tail of a product can be split at either factor.
theorem convolution_mirrored s t:
  repeat (head s) * tail t + tail s ⊠ t = repeat (head t) * tail s + s ⊠ tail t
proof
    repeat (head s) * tail t + tail s ⊠ t
  = { definition of ⊠ }
    head s * head (tail t) + head (tail s) * head t
        ≺ repeat (head s) * tail (tail t) + (repeat (head (tail s)) * tail t + tail (tail s) ⊠ t)
  ⊂ { x s = head s * head (tail t) + head (tail s) * head t
      ≺ repeat (head s) * tail (tail t) + x (tail s) has a unique solution }
    head s * head (tail t) + head (tail s) * head t
        ≺ repeat (head s) * tail (tail t) + (repeat (head t) * tail (tail s) + tail s ⊠ tail t)
  = { definition of ⊠ }
    repeat (head t) * tail s + s ⊠ tail t
qed

theorem convolution_commutative s t: s ⊠ t = t ⊠ s
proof
    s ⊠ t
  = { definition of ⊠ }
    head s * head t ≺ repeat (head s) * tail t + tail s ⊠ t
  ⊂ { x s = head s * head t ≺ repeat (head s) * tail t + x (tail s) has a unique solution }
    head s * head t ≺ repeat (head s) * tail t + t ⊠ tail s
  = { convolution_mirrored }
    head s * head t ≺ repeat (head t) * tail s + tail t ⊠ s
  = { definition of ⊠ }
    t ⊠ s
qed

theorem convolution_is_built_in s t: s ⊠ t = s × t
proof
    s ⊠ t
  = { definition of ⊠ }
    head s * head t ≺ repeat (head s) * tail t + tail s ⊠ t
  ⊂ { x s = head s * head t ≺ repeat (head s) * tail t + x (tail s) has a unique solution }
    head s * head t ≺ repeat (head s) * tail t + tail s × t
  = { definition of × }
    s × t
qed
