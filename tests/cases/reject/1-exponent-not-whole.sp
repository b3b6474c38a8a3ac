def nat = 0 ≺ nat + 1

theorem halved: 0 ^ nat = 0 ^ (nat / 2) * 0 ^ (nat / 2)  -- error: type
by { arithmetic }
