import std.calculus

def nat = 0 ≺ nat + 1

theorem own_definition: Σ 1 = nat by { Σ_one }

theorem own_variable nat: Σ 1 = nat by { Σ_one }
