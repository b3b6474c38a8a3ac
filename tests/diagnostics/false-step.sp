def nat = 0 ≺ nat + 1

theorem square: (nat + 1) ^ 2 = nat ^ 2 + 2 * nat + 1
proof
    (nat + 1) ^ 2
  = { arithmetic }
    nat ^ 2 + nat + 1
  = { arithmetic }
    nat ^ 2 + 2 * nat + 1
qed

theorem late: map (λa → if a < 20 then a else 0) nat = nat
proof
    map (λa → if a < 20 then a else 0) nat
  = { definition of nat }
    nat
qed
