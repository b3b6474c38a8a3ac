def nat = 0 ≺ nat + 1
def bin = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2

theorem scale "tail laws" c s: tail (c * s) = c * tail s assuming c is constant by { arithmetic }

theorem add "tail laws" s t: tail (s + t) = tail s + tail t by { arithmetic }

theorem member_is_beside_the_point: tail (nat * bin) = tail (nat * nat) by { tail laws }

theorem every_element (a b :: Stream Num): a / b * b = a assuming head b ≠ 0 by { arithmetic }
