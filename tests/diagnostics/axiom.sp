def nat = 0 ≺ nat + 1

axiom wish: tail nat = nat + 1

theorem direct: tail nat - nat = 1 by { wish }

theorem indirect: 2 * tail nat - 2 * nat = 2 by { direct }
