(* A commutative ring that contains the numbers, with the kernel's quotients and powers. *)
Record algebra (T : Type) := Algebra {
  embed : R -> T; nought : T; plus : T -> T -> T; minus : T -> T -> T; opposite : T -> T;
  times : T -> T -> T; over : T -> T -> T; inverse : T -> T; raise : T -> T -> T }.

Record Lawful {T} (K : algebra T) : Prop := {
  is_ring : ring_theory (nought T K) (embed T K 1) (plus T K) (times T K) (minus T K) (opposite T K) Logic.eq;
  embed_nought : embed T K 0 = nought T K;
  embed_plus : forall a b, embed T K (a + b) = plus T K (embed T K a) (embed T K b);
  embed_minus : forall a b, embed T K (a - b) = minus T K (embed T K a) (embed T K b);
  embed_opposite : forall a, embed T K (- a) = opposite T K (embed T K a);
  embed_times : forall a b, embed T K (a * b) = times T K (embed T K a) (embed T K b);
  embed_inverse : forall a, embed T K (1 / a) = inverse T K (embed T K a);
  embed_injective : forall a b, embed T K a = embed T K b -> a = b;
  over_inverse : forall a b, over T K a b = times T K a (inverse T K b);
  raise_repeats : forall a k, raise T K a (embed T K k) =
    Nat.iter (Z.abs_nat (Int_part k))
      (times T K (if (Int_part k <? 0)%Z then inverse T K a else a)) (embed T K 1) }.

Definition pointwise N (n : Numeric N) : algebra N :=
  Algebra N literal (literal 0) add subtract negate multiply divide (divide (literal 1)) power.

Lemma pointwise_lawful N (n : Numeric N) : Lawful (pointwise N n).
Proof.
  destruct n; split; try easy; cbn -[Nat.iter]; intros.
  - apply RTheory.
  - unfold Rdiv. ring.
  - rewrite powerRZ_by_sign. induction (Z.abs_nat _) as [|j IH]; simpl; now rewrite ?IH.
  - split; intros; extensionality i; unfold zip, map, repeat; ring.
  - exact (equal_f H 0%nat).
  - extensionality i. unfold zip, repeat, Rdiv. ring.
  - extensionality i. unfold zip at 1, repeat at 1. rewrite powerRZ_by_sign.
    induction (Z.abs_nat _) as [|j IH]; simpl; [easy|]. rewrite IH. now destruct (_ <? _)%Z.
Qed.

Definition series : algebra (stream R) :=
  Algebra _ const (repeat 0) add subtract negate convolve series_divide recip
    (fun s k => series_power s (head k)).

Lemma series_lawful : Lawful series.
Proof.
  split; try easy; cbn [series embed nought plus minus opposite times inverse]; intros;
    auto using series_ring, const_product, inverse_of_scalar_series, eq_sym;
    try (extensionality i; destruct i; cbv [add subtract negate unary binary zip map const cons repeat]; ring).
  exact (f_equal head H).
Qed.

(* Sums, and multiples by numbers, are the same in both rings. *)
Lemma scaling a s : convolve (const a) s = multiply (repeat a) s.
Proof. extensionality i. apply convolve_const. Qed.

(* A divisor, and the base of a negative power, must be an atom or come to a constant. *)
Inductive expression :=
| Atom (i : BinNums.positive) | Inverse (i : BinNums.positive) | Scalar (e : expression)
| Nought | Ratio (p : Z) (q : BinNums.positive) | Opposite (a : expression)
| Plus (a b : expression) | Minus (a b : expression) | Times (a b : expression)
| Over (a b : expression) | Raise (a b : expression).

Definition meaning {T} (K : algebra T) (atom : BinNums.positive -> T) (scalar : expression -> T) :=
  fix value (e : expression) : T :=
  match e with
  | Atom i => atom i
  | Inverse i => inverse T K (atom i)
  | Scalar e => scalar e
  | Nought => nought T K
  | Ratio p q => embed T K (ratio p q)
  | Opposite a => opposite T K (value a)
  | Plus a b => plus T K (value a) (value b)
  | Minus a b => minus T K (value a) (value b)
  | Times a b => times T K (value a) (value b)
  | Over a b => over T K (value a) (value b)
  | Raise a b => raise T K (value a) (value b)
  end.

(* The atoms, as a tree that the binary digits of a number lead through. *)
Inductive atoms (T : Type) := Bare | Fork (here : T) (even odd : atoms T).

Fixpoint look_up {T} (otherwise : T) (t : atoms T) (i : BinNums.positive) {struct i} : T :=
  match t, i with
  | Bare _, _ => otherwise
  | Fork _ a _ _, xH => a
  | Fork _ _ t _, xO i | Fork _ _ _ t, xI i => look_up otherwise t i
  end.

Definition value_of {T} (K : algebra T) (xs : atoms R) (ys : atoms T) : expression -> T :=
  meaning K (look_up (nought T K) ys)
    (fun e => embed T K (meaning (pointwise R Number) (look_up 0 xs) (fun _ => 0) e)).
Strategy expand [value_of meaning look_up pointwise embed nought plus minus opposite times over
  inverse raise ratio].

Definition normal : EnvRing.PExpr Q -> EnvRing.Pol Q :=
  EnvRing.norm_aux 0%Q 1%Q Qplus' Qmult' Qminus' Qopp Qeq_bool.

Definition as_constant (p : EnvRing.PExpr Q) : option Q :=
  match normal p with EnvRing.Pc c => Some c | _ => None end.

Definition and_then {A B} (a : option A) (f : A -> option B) : option B :=
  match a with Some a => f a | None => None end.

(* Atom i is the variable `tag (xO i)`, and its inverse is `tag (xI i)`. *)
Definition inverted (tag : BinNums.positive -> BinNums.positive) (e : expression)
    (p : EnvRing.PExpr Q) : option (EnvRing.PExpr Q) :=
  match e with
  | Atom i => Some (EnvRing.PEX (tag (xI i)))
  | _ => and_then (as_constant p) (fun c => Some (EnvRing.PEc (/ c)%Q))
  end.

Definition polynomial tag (scalar : expression -> option (EnvRing.PExpr Q)) :=
  fix form (e : expression) : option (EnvRing.PExpr Q) :=
  let of_both a b f := and_then (form a) (fun p => and_then (form b) (f p)) in
  match e with
  | Atom i => Some (EnvRing.PEX (tag (xO i)))
  | Inverse i => Some (EnvRing.PEX (tag (xI i)))
  | Scalar e => scalar e
  | Nought => Some (EnvRing.PEc 0%Q)
  | Ratio p q => Some (EnvRing.PEc (p # q))
  | Opposite a => and_then (form a) (fun p => Some (EnvRing.PEopp p))
  | Plus a b => of_both a b (fun p q => Some (EnvRing.PEadd p q))
  | Minus a b => of_both a b (fun p q => Some (EnvRing.PEsub p q))
  | Times a b => of_both a b (fun p q => Some (EnvRing.PEmul p q))
  | Over a b => of_both a b (fun p q => and_then (inverted tag b q) (fun q => Some (EnvRing.PEmul p q)))
  | Raise a b => of_both a b (fun p q => and_then (as_constant q) (fun c =>
      let k := (Qnum c / Zpos (Qden c))%Z in
      and_then (if (k <? 0)%Z then inverted tag a p else Some p)
        (fun p => Some (EnvRing.PEpow p (Z.abs_N k)))))
  end.

Definition vanishes (e : expression) : bool :=
  match and_then (polynomial xO (polynomial xI (fun _ => None)) e) as_constant with
  | Some c => Qeq_bool c 0
  | None => false
  end.

Section Soundness.
  Context {T : Type} (K : algebra T) (L : Lawful K).
  Let number (c : Q) : T := embed T K (Q2R c).
  Let evaluate := EnvRing.PEeval (plus T K) (times T K) (minus T K) (opposite T K) number
    (fun k : N => k) (pow_N (embed T K 1) (times T K)).
  Let extensional := Eq_ext (plus T K) (times T K) (opposite T K).
  Let almost := Rth_ARth (Eqsth T) extensional (is_ring K L).
  Lemma number_morphism : ring_morph (nought T K) (embed T K 1) (plus T K) (times T K) (minus T K)
    (opposite T K) Logic.eq 0%Q 1%Q Qplus' Qmult' Qminus' Qopp Qeq_bool number.
  Proof.
    unfold number. split; intros.
    - rewrite <- (embed_nought K L). f_equal. unfold Q2R. simpl. lra.
    - f_equal. unfold Q2R. simpl. lra.
    - rewrite (Qeq_eqR _ _ (Qplus'_correct _ _)), Q2R_plus. apply L.
    - rewrite (Qeq_eqR _ _ (Qminus'_correct _ _)), Q2R_minus. apply L.
    - rewrite (Qeq_eqR _ _ (Qmult'_correct _ _)), Q2R_mult. apply L.
    - rewrite Q2R_opp. apply L.
    - f_equal. now apply Qeq_eqR, Qeq_bool_eq.
  Qed.
  Lemma constant_sound env p c : as_constant p = Some c -> evaluate env p = number c.
  Proof.
    unfold as_constant, evaluate.
    rewrite (EnvRing.norm_aux_spec (Eqsth T) extensional almost number_morphism
               (pow_N_th (embed T K 1) (times T K) (Eqsth T))).
    fold (normal p). destruct (normal p); now intros [= ->] || easy.
  Qed.
  Lemma power_repeats x k :
    pow_N (embed T K 1) (times T K) x (Z.abs_N k) = Nat.iter (Z.abs_nat k) (times T K x) (embed T K 1).
  Proof.
    pose proof (is_ring K L) as ring.
    assert (P : forall p, pow_pos (times T K) x p = Nat.iter (Pos.to_nat p) (times T K x) (embed T K 1)).
    { induction p using Pos.peano_ind.
      - simpl. now rewrite (Rmul_comm ring), (Rmul_1_l ring).
      - rewrite Pos2Nat.inj_succ, (pow_pos_succ (Eqsth T) _ (Rmul_assoc ring)), IHp. easy. }
    now destruct k; simpl.
  Qed.
  Lemma polynomial_sound env tag atom form scalar :
    (forall i, env (tag (xO i)) = atom i /\ env (tag (xI i)) = inverse T K (atom i)) ->
    (forall e p, form e = Some p -> evaluate env p = scalar e) ->
    forall e p, polynomial tag form e = Some p -> evaluate env p = meaning K atom scalar e.
  Proof.
    intros A S.
    assert (I : forall e p q, evaluate env p = meaning K atom scalar e -> inverted tag e p = Some q ->
                evaluate env q = inverse T K (meaning K atom scalar e)).
    { intros e p q E. assert (C : and_then (as_constant p) (fun c => Some (EnvRing.PEc (/ c)%Q)) = Some q ->
                                  evaluate env q = inverse T K (meaning K atom scalar e)).
      { destruct (as_constant p) as [c|] eqn:C; [intros [= <-] | easy].
        rewrite <- E, (constant_sound _ _ _ C). unfold number. rewrite <- (embed_inverse K L). simpl.
        unfold number. f_equal. rewrite RMicromega.Q2R_inv_ext. destruct (Qeq_bool c 0) eqn:Z; [|lra].
        rewrite (Qeq_eqR _ _ (Qeq_bool_eq _ _ Z)), RMicromega.Q2R_0. unfold Rdiv. rewrite Rinv_0. ring. }
      destruct e; auto. intros [= <-]. apply A. }
    induction e as [i|i|e _| |n d|a IHa|a IHa b IHb|a IHa b IHb|a IHa b IHb|a IHa b IHb|a IHa b IHb];
      cbn [polynomial meaning]; intros r; auto;
      try (destruct (polynomial tag form a) as [p|]; [specialize (IHa p eq_refl)|easy]);
      try (destruct (polynomial tag form b) as [q|]; [specialize (IHb q eq_refl)|easy]);
      cbn [and_then]; try (intros [= <-]; try apply A; now rewrite <- IHa, <- ?IHb).
    - intros [= <-]. apply number_morphism.
    - intros [= <-]. now rewrite ratio_rational.
    - destruct (inverted tag b q) eqn:V; [intros [= <-] | easy].
      now rewrite (over_inverse K L), <- IHa, <- (I _ _ _ IHb V).
    - destruct (as_constant q) as [[n d]|] eqn:C; [|easy]. cbn [and_then Qnum Qden].
      rewrite <- IHb, (constant_sound _ _ _ C). unfold number.
      rewrite (raise_repeats K L), <- ratio_rational, floor_ratio.
      rewrite <- power_repeats. destruct (_ <? _)%Z.
      + destruct (inverted tag a p) eqn:V; [intros [= <-] | easy]. now rewrite <- (I _ _ _ IHa V).
      + intros [= <-]. now rewrite <- IHa.
  Qed.
  Lemma embed_meaning atom e :
    embed T K (meaning (pointwise R Number) atom (fun _ => 0) e)
    = meaning K (fun i => embed T K (atom i)) (fun _ => embed T K 0) e.
  Proof.
    induction e; cbn [meaning]; rewrite <- ?IHe, <- ?IHe1, <- ?IHe2; try easy; try apply L.
    - rewrite (over_inverse K L), <- (embed_inverse K L), <- (embed_times K L). f_equal.
      apply (over_inverse _ (pointwise_lawful R Number)).
    - rewrite (raise_repeats K L), <- (embed_inverse K L).
      set (a := meaning _ _ _ e1). set (k := meaning _ _ _ e2).
      change (raise R _ a k) with (powerRZ a (Int_part k)). rewrite powerRZ_by_sign.
      induction (Z.abs_nat _) as [|j IH]; [easy|]. cbn [pow].
      rewrite (embed_times K L), IH. now destruct (_ <? _)%Z.
  Qed.
  Lemma vanishes_sound xs ys e : vanishes e = true -> value_of K xs ys e = nought T K.
  Proof.
    unfold vanishes. destruct (polynomial _ _ e) as [p|] eqn:P; [|easy]. cbn [and_then].
    destruct (as_constant p) as [c|] eqn:C; [|easy]. intros Z.
    pose (of_atom (atom : BinNums.positive -> T) v :=
      match v with xO i => atom i | xI i => inverse T K (atom i) | xH => nought T K end).
    pose (scalars i := embed T K (look_up 0 xs i)).
    pose (env v := match v with xO v => of_atom (look_up (nought T K) ys) v
                              | xI v => of_atom scalars v | xH => nought T K end).
    rewrite <- (morph0 number_morphism), <- (morph_eq number_morphism _ _ Z), <- (constant_sound env _ _ C).
    symmetry. revert P. apply polynomial_sound; [easy|].
    intros a q. rewrite embed_meaning. now apply polynomial_sound.
  Qed.
End Soundness.

(* Each premise, with its multiplier. *)
Inductive premises := Unaided | Using (multiplier left right : expression) (rest : premises).

Fixpoint remainder (e : expression) (ps : premises) : expression :=
  match ps with
  | Unaided => e
  | Using m l r ps => remainder (Minus e (Times m (Minus l r))) ps
  end.

Fixpoint supposing {T} (value : expression -> T) (ps : premises) (P : Prop) : Prop :=
  match ps with Unaided => P | Using _ l r ps => value l = value r -> supposing value ps P end.

Definition combines (l r : expression) (ps : premises) : bool := vanishes (remainder (Minus l r) ps).

Lemma arithmetic T (K : algebra T) (L : Lawful K) xs ys l r ps : combines l r ps = true ->
  supposing (value_of K xs ys) ps (value_of K xs ys l = value_of K xs ys r).
Proof.
  intros V%(vanishes_sound K L xs ys). pose proof (is_ring K L) as ring.
  pose proof (Rth_ARth (Eqsth T) (Eq_ext _ _ _) ring) as almost.
  assert (G : value_of K xs ys (Minus l r) = nought T K -> value_of K xs ys l = value_of K xs ys r).
  { change (value_of K xs ys (Minus l r)) with (minus T K (value_of K xs ys l) (value_of K xs ys r)).
    generalize (value_of K xs ys l), (value_of K xs ys r). intros a b E.
    rewrite <- (Radd_0_l ring b), <- E, (Rsub_def ring), <- (Radd_assoc ring).
    now rewrite (Radd_comm ring _ b), (Ropp_def ring), (Radd_comm ring), (Radd_0_l ring). }
  revert V G. generalize (Minus l r). induction ps as [|m a b ps IH]; simpl supposing; intros e V G; auto.
  intros E. apply (IH _ V). intros Z. apply G. rewrite <- Z.
  change (value_of K xs ys e = minus T K (value_of K xs ys e)
    (times T K (value_of K xs ys m) (minus T K (value_of K xs ys a) (value_of K xs ys b)))).
  rewrite E, !(Rsub_def ring), (Ropp_def ring), (Rmul_comm ring), (ARmul_0_l almost).
  rewrite (ARopp_zero (Eqsth T) (Eq_ext _ _ _) almost). now rewrite (Radd_comm ring), (Radd_0_l ring).
Qed.
