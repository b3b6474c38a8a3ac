(* The parameters of an operation, each with what is demanded of it. Its input is a nested pair. *)
Inductive parameters := Closed | Taking (A : Type) (D : Domain A) (d : demand) (rest : parameters).

Fixpoint input (ps : parameters) : Type :=
  match ps with Closed => bool | Taking A _ _ rest => A * input rest end.

Fixpoint close (ps : parameters) (e : level) : input ps -> input ps -> Prop :=
  match ps with
  | Closed => fun _ _ => True
  | Taking A D d rest => fun a b => near (needs d e) (fst a) (fst b) /\ close rest e (snd a) (snd b)
  end.

Lemma close_refl ps e : forall a, close ps e a a.
Proof. induction ps; simpl; auto using near_refl. Qed.

Lemma close_fewer ps e e' : level_le e e' -> forall a b, close ps e' a b -> close ps e a b.
Proof. intros L. induction ps; simpl; intuition eauto using near_fewer, needs_monotone. Qed.

Definition continuous ps T (D : Domain T) (F : input ps -> T) : Prop :=
  forall e a b, close ps e a b -> near e (F a) (F b).

Lemma continuous_by ps T (D : Domain T) F :
  (forall m a b, close ps (Upto (1 + m)) a b -> near (Upto (1 + m)) (F a) (F b)) -> continuous ps T D F.
Proof.
  intros H e a b C [|m] L; [apply laws|]. apply near_agree, H. revert C. now apply close_fewer.
Qed.

(* Only the arguments that are demanded wholly are kept. *)
Fixpoint essence (ps : parameters) : input ps -> input ps :=
  match ps with
  | Closed => fun _ => true
  | Taking A D d rest => fun a =>
    (match needs d (Upto 1) with All => fst a | _ => some end, essence rest (snd a))
  end.

Lemma close_essence ps m : forall a b, close ps (Upto (S m)) a b -> essence ps a = essence ps b.
Proof.
  induction ps; [easy|]. intros a b [N C]. cbn [essence]. f_equal; auto.
  destruct (needs d (Upto 1)) eqn:W; [easy|]. apply (near_all A D). rewrite <- W. revert N.
  apply near_fewer, needs_monotone. simpl. lia.
Qed.

(* A call is ranked by how many elements are asked of it and by the sizes of its arguments. *)
Inductive measures (V : Type) :=
| Unmeasured | Depth (d : demand) (rest : measures V) | Size (f : V -> nat) (rest : measures V).

Fixpoint measured {V} (ms : measures V) (e : level) (a : V) : list level :=
  match ms with
  | Unmeasured _ => nil
  | Depth _ d ms => needs d e :: measured ms e a
  | Size _ f ms => Upto (f a) :: measured ms e a
  end.

Fixpoint precedes (width : nat) (r q : list level) : Prop :=
  match width with
  | O => False
  | S width => level_lt (hd All r) (hd All q)
               \/ level_le (hd All r) (hd All q) /\ precedes width (tl r) (tl q)
  end.

Lemma precedes_here width r q : level_lt (hd All r) (hd All q) -> precedes (S width) r q.
Proof. now left. Qed.

Definition later (r : list level) : list level := tl r.

Lemma precedes_later width r q :
  level_le (hd All r) (hd All q) -> precedes width (later r) (later q) -> precedes (S width) r q.
Proof. now right. Qed.

Lemma precedes_decidable width : forall r q, {precedes width r q} + {~ precedes width r q}.
Proof.
  induction width; intros; [now right|]. simpl. destruct (IHwidth (tl r) (tl q));
    destruct (hd All r) as [a|], (hd All q) as [b|]; simpl; try tauto;
    destruct (lt_dec a b), (le_dec a b); tauto.
Qed.

Lemma precedes_founded width : well_founded (precedes width).
Proof.
  assert (W : well_founded level_lt).
  { assert (F : forall m, Acc level_lt (Upto m)).
    { induction m using lt_wf_ind. constructor. now intros []; auto. }
    intros []; auto. constructor. now intros []. }
  induction width as [|width IH]; [now constructor|].
  enough (H : forall a t r, hd All r = a -> tl r = t -> Acc (precedes (S width)) r) by (intros r; eauto).
  induction a as [a IHa] using (well_founded_ind W). induction t as [t IHt] using (well_founded_ind IH).
  intros r <- <-. constructor. intros q [L | [L P]]; [eauto|].
  assert (C : level_lt (hd All q) (hd All r) \/ hd All q = hd All r).
  { destruct (hd All q) as [j|], (hd All r) as [k|]; simpl in *; try tauto.
    destruct (Nat.eq_dec j k); [auto | left; lia]. }
  destruct C; eauto.
Qed.

(* Each measure of r is at most that of q. *)
Definition dominated (r q : list level) : Prop := forall i, level_le (nth i r All) (nth i q All).

Lemma precedes_dominated width : forall r' r q q',
  dominated r' r -> dominated q q' -> precedes width r q -> precedes width r' q'.
Proof.
  assert (P : forall r q, dominated r q -> level_le (hd All r) (hd All q) /\ dominated (tl r) (tl q)).
  { intros r q H. split; [specialize (H 0%nat) | intros i; specialize (H (S i))];
      destruct r, q; try destruct i; easy. }
  induction width as [|width IH]; [easy|]. intros r' r q q' [A B]%P [C E]%P.
  specialize (IH _ _ _ _ B E). simpl. revert A C. generalize (hd All r'), (hd All r), (hd All q), (hd All q').
  intros ? ? ? ? ? ? [|[]]; [left | right; split; auto]; by_levels.
Qed.

Lemma precedes_trans width : forall r q p, precedes width r q -> precedes width q p -> precedes width r p.
Proof.
  induction width as [|width IH]; [easy|]. intros r q p. specialize (IH (tl r) (tl q) (tl p)). simpl.
  generalize (hd All r), (hd All q), (hd All p).
  intros ? ? ? [|[]] [|[]]; [left .. | right; split; auto]; by_levels.
Qed.

Lemma dominated_refl r : dominated r r.
Proof. intros i. apply level_le_refl. Qed.

Record member := Member {
  arguments : parameters; output : Type; domain : Domain output; measure : measures (input arguments) }.

Definition rank (M : member) (e : level) (a : input (arguments M)) : list level :=
  measured (measure M) e (essence _ a).

Lemma rank_monotone M e e' a : level_le e e' -> dominated (rank M e a) (rank M e' a).
Proof.
  intros L. unfold rank. induction (measure M); intros [|i]; simpl; auto using needs_monotone.
Qed.

Definition operation (M : member) : Type := input (arguments M) -> output M.

Definition family {I} (M : I -> member) : Type := forall f, operation (M f).

Definition region {I} (M : I -> member) : Type := forall f, input (arguments (M f)) -> Prop.

(* X and Y are alike at all calls that are ranked before r, for arguments that are `allowed`. *)
Definition alike I (M : I -> member) width (allowed : region M)
    (X Y : family M) (r : list level) : Prop :=
  forall f e a b, precedes width (rank (M f) e a) r -> allowed f a -> allowed f b ->
  close (arguments (M f)) e a b -> @near _ (domain (M f)) e (X f a) (Y f b).

Lemma alike_by I M width (allowed : region M) (X Y : family M) r :
  (forall f m a b, precedes width (rank (M f) (Upto (S m)) a) r -> allowed f a -> allowed f b ->
     close (arguments (M f)) (Upto (S m)) a b -> @agree _ (domain (M f)) (S m) (X f a) (Y f b)) ->
  alike I M width allowed X Y r.
Proof.
  intros H f e a b P A B C [|m] L; [apply laws|]. apply H; auto.
  - revert P. apply precedes_dominated; [now apply rank_monotone | apply dominated_refl].
  - revert C. now apply close_fewer.
Qed.

Definition starts_alike I (M : I -> member) (allowed : region M)
    (X Y : family M) known f : Prop :=
  forall a b, allowed f a -> allowed f b -> close (arguments (M f)) (Upto known) a b ->
  @near _ (domain (M f)) (Upto known) (X f a) (Y f b).

Lemma starts_unknown I M allowed X Y f : starts_alike I M allowed X Y 0 f.
Proof. intros a b _ _ _. apply near_zero. Qed.

Definition stays_alike I M width (allowed : region M) (X Y : family M) known f : Prop :=
  forall m a b, allowed f a -> allowed f b ->
  alike I M width allowed X Y (rank (M f) (Upto (S known + m)) a) ->
  close (arguments (M f)) (Upto (S known + m)) a b ->
  @near _ (domain (M f)) (Upto (S known + m)) (X f a) (Y f b).

(* At most one solution: two are equal if they agree on `known` elements, and on more wherever they
   are alike at the earlier calls. *)
Lemma unique_solution I M width (allowed : region M) (X Y : family M) known : (known <=? 1)%nat = true ->
  (forall f, starts_alike I M allowed X Y known f) ->
  (forall f, stays_alike I M width allowed X Y known f) ->
  forall f a, allowed f a -> X f a = Y f a.
Proof.
  unfold starts_alike, stays_alike. intros few start step.
  assert (H : forall r f m a b, r = rank (M f) (Upto (S m)) a -> allowed f a -> allowed f b ->
    close (arguments (M f)) (Upto (S m)) a b -> @agree _ (domain (M f)) (S m) (X f a) (Y f b)).
  { induction r as [r IH] using (well_founded_ind (precedes_founded width)). intros f m a b -> A B.
    rewrite <- near_agree. destruct (le_lt_dec known m).
    - replace (S m) with (S known + (m - known))%nat in * by lia. apply step; auto. apply alike_by; eauto.
    - replace (S m) with known by lia. auto. }
  intros f a A. apply (separated _ _ _ _ (@laws _ (domain (M f)))).
  intros [|m]; [apply laws | eauto using close_refl].
Qed.

Definition anywhere {I} (M : I -> member) (f : I) (_ : input (arguments (M f))) : Prop := True.

Definition contracts_at I (M : I -> member) width (step : family M -> family M) X Y f : Prop :=
  forall m a b, alike I M width (anywhere M) X Y (rank (M f) (Upto (1 + m)) a) ->
  close (arguments (M f)) (Upto (1 + m)) a b ->
  @near _ (domain (M f)) (Upto (1 + m)) (step X f a) (step Y f b).

Definition guarded I M width step : Prop := forall X Y f, contracts_at I M width step X Y f.

(* Claims that arguments with some signs give a result with a sign. *)
Inductive claims := Unclaimed | Claim (given : list sign) (result : sign) (rest : claims).

Fixpoint signed (ps : parameters) (signs : list sign) : input ps -> Prop :=
  match ps with
  | Closed => fun _ => True
  | Taking A D _ rest => fun a => has (hd Any signs) (fst a) /\ signed rest (tl signs) (snd a)
  end.

Fixpoint bears_out (M : member) (cs : claims) (F : input (arguments M) -> output M) : Prop :=
  match cs with
  | Unclaimed => True
  | Claim given result cs =>
    (forall a, signed _ given a -> @has _ (domain M) result (F a)) /\ bears_out M cs F
  end.

Record Solves I (M : I -> member) (step : family M -> family M) (X : family M) : Prop := {
  unfolds : forall f a, X f a = step X f a;
  continues : forall f, continuous _ _ (domain (M f)) (X f);
  keeps_signs : forall cs : I -> claims,
    (forall Y : family M, (forall f, bears_out (M f) (cs f) (Y f)) -> forall f, bears_out (M f) (cs f) (step Y f)) ->
    forall f, bears_out (M f) (cs f) (X f) }.

(* At least one solution. `upto r` is right at the calls that are ranked before r. *)
Section Existence.
  Context (I : Type) (M : I -> member) (width : nat) (step : family M -> family M).
  Context (contracts : guarded I M width step).
  Let at_level f m a := rank (M f) (Upto m) a.
  Let limit_of f := @limit _ (domain (M f)).
  Let agrees f := @agree _ (domain (M f)).
  Let extend r (earlier : forall q, precedes width q r -> family M) : family M := fun f a =>
    limit_of f (fun m => match precedes_decidable width (at_level f m a) r with
                         | left P => step (earlier _ P) f a
                         | right _ => @some _ (domain (M f)) end).
  Let upto := Fix (precedes_founded width) (fun _ => family M) extend.
  Let best f m a := step (upto (at_level f m a)) f a.
  Let whole : family M := fun f a => limit_of f (fun m => best f m a).
  Lemma upto_unfolds r : upto r = extend r (fun q _ => upto q).
  Proof.
    apply (Fix_eq (precedes_founded width) (fun _ => family M) extend). intros q f g E. f_equal.
    extensionality p. extensionality P. apply E.
  Qed.
  Let right_at (X : family M) f m a := agrees f m (X f a) (best f m a).
  Let right_before r X := forall f m a, precedes width (at_level f m a) r -> right_at X f m a.
  Lemma lower_level f k m a r : (k <= m)%nat ->
    (precedes width (at_level f m a) r -> precedes width (at_level f k a) r) /\
    (precedes width r (at_level f k a) -> precedes width r (at_level f m a)).
  Proof. split; apply precedes_dominated; (apply dominated_refl || now apply rank_monotone). Qed.
  Lemma through_best X Y f m a b : right_at X f m a -> right_at Y f m b ->
    agrees f m (best f m a) (best f m b) -> agrees f m (X f a) (Y f b).
  Proof. destruct (@laws _ (domain (M f))). unfold right_at, agrees. eauto. Qed.
  Lemma same_level f m a b :
    close (arguments (M f)) (Upto (S m)) a b -> at_level f (S m) b = at_level f (S m) a.
  Proof. intros C. unfold at_level, rank. now rewrite (close_essence _ _ _ _ C). Qed.
  Lemma step_is_steady r : forall f m a b X Y, r = at_level f (S m) a ->
    (forall q, precedes width q r -> right_before q (upto q)) -> right_before r X -> right_before r Y ->
    close (arguments (M f)) (Upto (S m)) a b -> agrees f (S m) (step X f a) (step Y f b).
  Proof.
    induction r as [r IH] using (well_founded_ind (precedes_founded width)).
    intros f m a b X Y -> U HX HY C. apply near_agree, contracts; [|easy]. apply alike_by.
    intros g k c d P _ _ E. fold (at_level g (S k) c) in P. pose proof (same_level _ _ _ _ E) as L.
    apply through_best; [auto | apply HY; now rewrite L |]. unfold best. rewrite L.
    apply (IH _ P); eauto using precedes_trans.
  Qed.
  Lemma upto_is_right r : right_before r (upto r).
  Proof.
    induction r as [r IH] using (well_founded_ind (precedes_founded width)).
    intros f m a P. unfold right_at. rewrite (upto_unfolds r). unfold extend.
    set (c := fun m => match precedes_decidable width (at_level f m a) r with left _ => _ | right _ => _ end).
    assert (E : forall k, (k <= m)%nat -> c k = best f k a).
    { intros k K. unfold c. destruct precedes_decidable as [|[]]; [easy | now apply (lower_level f k m)]. }
    rewrite <- E by easy. apply (converges _ _ _ _ laws c). intros [|k] K; [apply laws|]. rewrite !E by easy.
    assert (Q : precedes width (at_level f (S k) a) r) by now apply (lower_level f (S k) m).
    eapply step_is_steady; eauto using close_refl, precedes_trans.
    intros g j b B. apply (IH _ P). now apply (lower_level f (S k) m).
  Qed.
  Lemma whole_is_right f m a : right_at whole f m a.
  Proof.
    apply (converges _ _ _ _ laws (fun m => best f m a)). intros [|k] K; [apply laws|].
    eapply step_is_steady; eauto using close_refl, upto_is_right.
    intros g j b B. apply upto_is_right. now apply (lower_level f (S k) m).
  Qed.
  Lemma limit_bears_out f cs (Z : list level -> family M) c (wanted : list level -> Prop) :
    (forall q, wanted q -> bears_out (M f) cs (Z q f)) ->
    (forall m a, c m a = @some _ (domain (M f)) \/ exists q, wanted q /\ c m a = Z q f a) ->
    bears_out (M f) cs (fun a => limit_of f (fun m => c m a)).
  Proof.
    intros H C. induction cs; [easy|]. split; [|apply IHcs; apply H].
    intros a S. apply laws. intros m. destruct (C m a) as [-> | (q & Q & ->)]; [apply laws | now apply H].
  Qed.
  Lemma existence : { X | Solves I M step X }.
  Proof.
    exists whole. split.
    - intros f a. apply (separated _ _ _ _ (@laws _ (domain (M f)))). intros [|m]; [apply laws|].
      apply (transitive _ _ _ _ laws _ _ _ _ (whole_is_right f (S m) a)).
      eapply step_is_steady; eauto using close_refl, upto_is_right. intros g k b _. apply whole_is_right.
    - intros f. apply continuous_by. intros m a b C. apply near_agree.
      apply through_best; try apply whole_is_right. unfold best. cbn [Nat.add]. rewrite (same_level _ _ _ _ C).
      eapply step_is_steady; eauto using upto_is_right.
    - intros cs H. assert (U : forall r f, bears_out (M f) (cs f) (upto r f)).
      { induction r as [r IH] using (well_founded_ind (precedes_founded width)). intros f.
        rewrite upto_unfolds. apply (limit_bears_out f _ (fun q => step (upto q)) _ (fun q => precedes width q r)); auto.
        intros. destruct precedes_decidable; eauto. }
      intros f. apply (limit_bears_out f _ (fun q => step (upto q)) _ (fun _ => True)); unfold best; eauto.
  Qed.
End Existence.

Definition solution I M width step (G : guarded I M width step) : family M :=
  proj1_sig (existence I M width step G).
Strategy 1000 [solution].

Lemma solves I M width step G : Solves I M step (solution I M width step G).
Proof. exact (proj2_sig (existence I M width step G)). Qed.
