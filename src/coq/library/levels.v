(* How many elements are known, or are asked for. *)
Inductive level := Upto (m : nat) | All.

Definition level_add (a b : level) : level :=
  match a, b with Upto m, Upto k => Upto (m + k) | _, _ => All end.

Definition level_le (a b : level) : Prop :=
  match a, b with _, All => True | All, _ => False | Upto m, Upto k => (m <= k)%nat end.

Definition level_lt (a b : level) : Prop :=
  match a, b with All, _ => False | _, All => True | Upto m, Upto k => (m < k)%nat end.

Ltac by_levels :=
  repeat match goal with a : level |- _ => destruct a end;
  simpl in *; try easy; try (f_equal; lia); try lia.

Lemma level_le_refl a : level_le a a.
Proof. by_levels. Qed.

Lemma level_le_trans a b c : level_le a b -> level_le b c -> level_le a c.
Proof. by_levels. Qed.

Lemma level_add_le a b c d : level_le a b -> level_le c d -> level_le (level_add a c) (level_add b d).
Proof. by_levels. Qed.

Lemma level_add_assoc a b c : level_add (level_add a b) c = level_add a (level_add b c).
Proof. by_levels. Qed.

Lemma level_add_zero a : level_add a (Upto 0) = a.
Proof. by_levels. Qed.

(* A demand says how many elements of an argument fix the first m of the result: it is a
   production, read backwards. It grows by the steps of `opening`, then by `cycle` for ever. *)
Record demand := Demand { opening : list level; cycle : list level }.

Definition total (steps : list level) : level := fold_right level_add (Upto 0) steps.

Fixpoint walk (now again : list level) (m : nat) {struct m} : level :=
  match m with
  | O => Upto 0
  | S m =>
    match match now with nil => again | _ => now end with
    | nil => Upto 0
    | step :: now => level_add step (walk now again m)
    end
  end.

Definition needs (d : demand) (e : level) : level :=
  match e with
  | Upto m => walk (opening d) (cycle d) m
  | All => match total (cycle d) with Upto 0 => total (opening d) | _ => All end
  end.
Strategy 100 [needs].

Lemma walk_monotone again k : forall now m, (k <= m)%nat -> level_le (walk now again k) (walk now again m).
Proof.
  induction k; intros now m L.
  - simpl. destruct (walk now again m); simpl; auto; lia.
  - destruct m; [lia|]. simpl. destruct (match now with nil => again | _ => now end).
    + apply level_le_refl.
    + apply level_add_le; [apply level_le_refl | apply IHk; lia].
Qed.

Lemma walk_past again m : forall now,
  walk now again (List.length now + m) = level_add (total now) (walk nil again m).
Proof.
  induction now as [|step now IH].
  - simpl. now destruct (walk nil again m).
  - cbn [List.length Nat.add walk total fold_right]. now rewrite IH, level_add_assoc.
Qed.

Lemma walk_round again m :
  walk nil again (List.length again + m) = level_add (total again) (walk nil again m).
Proof. rewrite <- walk_past. now destruct again. Qed.

Lemma needs_monotone d a b : level_le a b -> level_le (needs d a) (needs d b).
Proof.
  destruct a as [k|], b as [m|]; try easy; intros L.
  - now apply walk_monotone.
  - clear L. destruct d as [now again]. simpl.
    destruct (total again) as [[|]|] eqn:Z; try now destruct (walk now again k).
    revert now. induction k; intros now; simpl.
    + destruct (total now); simpl; auto; lia.
    + destruct now as [|step now]; [destruct again as [|step now]; [simpl; lia|]|].
      * simpl total at 1. rewrite <- Z. apply level_add_le; [apply level_le_refl | apply IHk].
      * apply level_add_le; [apply level_le_refl | apply IHk].
  - apply level_le_refl.
Qed.

Lemma needs_later d g k m : total (cycle d) = Upto g -> (List.length (opening d) <= m)%nat ->
  needs d (Upto (k * List.length (cycle d) + m)) = level_add (Upto (k * g)) (needs d (Upto m)).
Proof.
  destruct d as [now again]. cbn [needs opening cycle]. intros G L.
  replace m with (List.length now + (m - List.length now))%nat by lia.
  generalize (m - List.length now)%nat. intros j. rewrite Nat.add_shuffle3, !walk_past.
  assert (E : walk nil again (k * List.length again + j) = level_add (Upto (k * g)) (walk nil again j)).
  { induction k; [simpl; now destruct (walk nil again j)|].
    cbn [Nat.mul]. rewrite <- Nat.add_assoc, walk_round, IHk, G. now rewrite <- level_add_assoc. }
  rewrite E. generalize (total now), (walk nil again j). intros. by_levels.
Qed.

Definition level_leb (a b : level) : bool :=
  match a, b with _, All => true | All, _ => false | Upto m, Upto k => (m <=? k)%nat end.

Lemma level_leb_le a b : level_leb a b = true -> level_le a b.
Proof. destruct a, b; simpl; try easy. apply Nat.leb_le. Qed.

(* Decides `slack + inner (outer m) <= bound m` for all m >= from, by one common period. *)
Definition within (slack from : nat) (outer inner bound : demand) : bool :=
  match total (cycle outer), total (cycle inner), total (cycle bound) with
  | Upto g, Upto h, Upto k =>
    let size (l : list level) := List.length l in
    let p := size (cycle outer) in
    let q := size (cycle inner) in
    let r := size (cycle bound) in
    let period := Nat.lcm (q / Nat.gcd g q * p) r in
    let rounds := period / p * g / q in
    let start := from + size (opening outer) + p * size (opening inner) + size (opening bound) in
    (0 <? period) && (period / p * p =? period) && (period / r * r =? period)
    && (rounds * q =? period / p * g)
    && ((rounds * h <=? period / r * k) || level_leb All (needs bound (Upto start)))
    && ((rounds =? 0) || level_leb (Upto (size (opening inner))) (needs outer (Upto start)))
    && forallb (fun m => level_leb (level_add (Upto slack) (needs inner (needs outer (Upto m))))
                                   (needs bound (Upto m)))
               (seq from (start + period))
  | _, _, _ => false
  end%nat.

Lemma within_always slack from outer inner bound : within slack from outer inner bound = true ->
  forall m, (from <= m)%nat ->
  level_le (level_add (Upto slack) (needs inner (needs outer (Upto m)))) (needs bound (Upto m)).
Proof.
  unfold within. destruct (total (cycle outer)) as [g|] eqn:G; [|easy].
  destruct (total (cycle inner)) as [h|] eqn:H; [|easy].
  destruct (total (cycle bound)) as [k|] eqn:K; [|easy]. cbv zeta.
  generalize (Nat.lcm (List.length (cycle inner) / Nat.gcd g (List.length (cycle inner))
                       * List.length (cycle outer)) (List.length (cycle bound))).
  intros period. set (start := (from + _ + _ + _)%nat).
  generalize (period / List.length (cycle outer))%nat, (period / List.length (cycle bound))%nat.
  intros i j. generalize (i * g / List.length (cycle inner))%nat. intros rounds.
  rewrite !andb_true_iff, !orb_true_iff, !Nat.eqb_eq, Nat.ltb_lt, Nat.leb_le, forallb_forall.
  intros [[[[[[P I] J] Q] keeps] late] first] m. induction m as [m IH] using lt_wf_ind. intros L.
  destruct (le_lt_dec (start + period) m); [|apply level_leb_le, first, in_seq; lia].
  assert (E : m = (period + (m - period))%nat) by lia. set (n := (m - period)%nat) in *.
  assert (S : level_le (Upto start) (Upto n)) by (simpl; lia).
  assert (N : (start <= n < m)%nat) by lia. clearbody n. unfold start in N.
  specialize (IH n ltac:(lia) ltac:(lia)). rewrite E. rewrite <- I at 1. rewrite <- J.
  rewrite (needs_later outer g), (needs_later bound k) by (assumption || lia).
  assert (F : level_le (needs inner (level_add (Upto (i * g)) (needs outer (Upto n))))
                       (level_add (Upto (rounds * h)) (needs inner (needs outer (Upto n))))).
  { pose proof (needs_monotone outer _ _ S) as M. destruct (needs outer (Upto n)) as [c|].
    - destruct late as [->|late].
      + rewrite <- Q. cbn [Nat.mul Nat.add level_add]. generalize (needs inner (Upto c)). intros. by_levels.
      + apply level_leb_le in late. cbn [level_add]. rewrite <- Q, (needs_later inner h); auto.
        * apply level_le_refl.
        * exact (level_le_trans _ _ _ late M).
    - cbn [level_add]. generalize (needs inner All). intros. by_levels. }
  pose proof (needs_monotone bound _ _ S) as M. revert IH F M keeps.
  generalize (needs inner (level_add (Upto (i * g)) (needs outer (Upto n)))),
    (needs inner (needs outer (Upto n))), (needs bound (Upto n)), (needs bound (Upto start)).
  clear. intros a b c d ? ? ? []; by_levels.
Qed.

Definition delay (k : nat) : demand := Demand (List.repeat (Upto 0) k) (Upto 1 :: nil).

Lemma needs_delay k : forall m, needs (delay k) (Upto m) = Upto (m - k).
Proof.
  simpl. induction k; simpl; intros m.
  - rewrite Nat.sub_0_r. induction m; simpl; now rewrite ?IHm.
  - destruct m; simpl; now rewrite ?IHk.
Qed.

Lemma at_most_demanded from outer inner bound : within 0 from outer inner bound = true ->
  forall m, level_le (needs inner (needs outer (Upto (from + m)))) (needs bound (Upto (from + m))).
Proof.
  intros W m. generalize (within_always _ _ _ _ _ W (from + m)%nat ltac:(lia)).
  now destruct (needs inner _).
Qed.

Lemma needs_same e : needs (delay 0) e = e.
Proof. destruct e; [|easy]. now rewrite needs_delay, Nat.sub_0_r. Qed.

Lemma no_more_demanded from outer bound : within 0 from outer (delay 0) bound = true ->
  forall m, level_le (needs outer (Upto (from + m))) (needs bound (Upto (from + m))).
Proof. intros W m. rewrite <- (needs_same (needs outer _)). now apply at_most_demanded. Qed.

Lemma less_demanded from outer inner : within 1 from outer inner (delay 0) = true ->
  forall m, level_lt (needs inner (needs outer (Upto (from + m)))) (needs (delay 0) (Upto (from + m))).
Proof.
  intros W m. generalize (within_always _ _ _ _ _ W (from + m)%nat ltac:(lia)).
  rewrite needs_same. now destruct (needs inner _).
Qed.

Definition near {A} {D : Domain A} (e : level) (x y : A) : Prop :=
  forall m, level_le (Upto m) e -> agree m x y.

Lemma near_agree A (D : Domain A) m (x y : A) : near (Upto m) x y <-> agree m x y.
Proof. split; [intros N; apply N; simpl; lia | intros E k L; now apply (downward _ _ _ _ laws m)]. Qed.

Lemma near_refl A (D : Domain A) e (x : A) : near e x x.
Proof. intros m _. apply laws. Qed.

Lemma near_trans A (D : Domain A) e (x y w : A) : near e x y -> near e y w -> near e x w.
Proof. intros E F m L. apply (transitive _ _ _ _ laws m x y w); auto. Qed.

Lemma near_fewer A (D : Domain A) e e' (x y : A) : level_le e e' -> near e' x y -> near e x y.
Proof. intros L N m M. apply N. now apply level_le_trans with e. Qed.

Lemma near_same A (D : Domain A) e (x y : A) : near (needs (delay 0) e) x y -> near e x y.
Proof. now rewrite needs_same. Qed.

Lemma near_zero A (D : Domain A) (x y : A) : near (Upto 0) x y.
Proof. apply near_agree, laws. Qed.

Lemma near_all A (D : Domain A) (x y : A) : near All x y -> x = y.
Proof. intros N. apply (separated _ _ _ _ laws). intros m. now apply N. Qed.

Lemma near_sides A (D : Domain A) e (x x' y y' : A) : x = x' -> y = y' -> near e x' y' -> near e x y.
Proof. now intros -> ->. Qed.

(* It is enough to show a production for each finite, positive number of elements. *)
Lemma near_by A (D : Domain A) B (E : Domain B) d e (a b : A) (x y : B) :
  (forall m, near (needs d (Upto (S m))) a b -> agree (S m) x y) -> near (needs d e) a b -> near e x y.
Proof.
  intros F N [|m] L; [apply laws|]. apply F. revert N. now apply near_fewer, needs_monotone.
Qed.
