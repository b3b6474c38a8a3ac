def nat = 0 ≺ nat + 1

theorem wrong: tail nat = nat + 2 by { definition of nat }

theorem consequence: tail nat - nat = 2 by { wrong }
