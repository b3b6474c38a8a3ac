def nat = 0 ≺ nat + 1
def fac = 1 ≺ (nat + 1) * fac

theorem next: tail nat = nat + 1 by { definition of nat and fac }

theorem first: head (tail nat) = 1 by { definition of fac and nat }

theorem doubled: nat + nat = 2 * nat by { next }
