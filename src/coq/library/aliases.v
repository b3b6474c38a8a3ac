(* Proofs name what they use of Coq's library through this module, so that no name hides it. *)
Notation R := Rdefinitions.R (only parsing).
Notation IZR := Rdefinitions.IZR (only parsing).
Notation Rlt := Rdefinitions.Rlt (only parsing).
Notation Rle := Rdefinitions.Rle (only parsing).
Notation sqrt := R_sqrt.sqrt (only parsing).
Notation nat := Datatypes.nat (only parsing).
Notation bool := Datatypes.bool (only parsing).
Notation true := Datatypes.true (only parsing).
Notation false := Datatypes.false (only parsing).
Notation negb := Datatypes.negb (only parsing).
Notation andb := Datatypes.andb (only parsing).
Notation orb := Datatypes.orb (only parsing).
Notation list := Datatypes.list (only parsing).
Notation nil := Datatypes.nil (only parsing).
Notation more := Datatypes.cons (only parsing).
Notation app := Datatypes.app (only parsing).
Notation prod := Datatypes.prod (only parsing).
Notation pair := Datatypes.pair (only parsing).
Notation fst := Datatypes.fst (only parsing).
Notation snd := Datatypes.snd (only parsing).
Notation True := Logic.True (only parsing).
Notation trivial := Logic.I (only parsing).
Notation and := Logic.and (only parsing).
Notation both := Logic.conj (only parsing).
Notation former := Logic.proj1 (only parsing).
Notation latter := Logic.proj2 (only parsing).
Notation eq := Logic.eq (only parsing).
Notation refl := Logic.eq_refl (only parsing).
Notation sym := Logic.eq_sym (only parsing).
Notation trans := Logic.eq_trans (only parsing).
Notation under := Logic.f_equal (only parsing).

(* One universe for all type variables. *)
Definition sort := Type.
