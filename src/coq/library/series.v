Lemma extensionality A (s : stream A) : s = cons (head s) (tail s).
Proof. extensionality i. now destruct i. Qed.

Lemma convolve_zero t i : forall s, (forall j, (j <= i)%nat -> s j = 0) -> convolve s t i = 0.
Proof.
  induction i; intros s Z; simpl; unfold head; rewrite Z by lia; [|rewrite IHi]; try lra.
  intros. apply Z. lia.
Qed.

Lemma convolve_const a t i : convolve (const a) t i = a * t i.
Proof. destruct i; simpl; [|rewrite convolve_zero by easy]; unfold head, tail; simpl; lra. Qed.

Lemma convolve_last i : forall s t, convolve s t (S i) = convolve s (tail t) i + tail s i * head t.
Proof.
  induction i; intros; [reflexivity|].
  change (convolve s t (S (S i))) with (head s * tail t (S i) + convolve (tail s) t (S i)).
  rewrite IHi. simpl. unfold tail. lra.
Qed.

Lemma convolve_comm s t : convolve s t = convolve t s.
Proof.
  extensionality i. revert s t. induction i; intros; [simpl; lra|].
  rewrite (convolve_last i t), (IHi t). simpl. lra.
Qed.

Lemma convolve_linear a u i : forall s t,
  convolve (fun j => a * s j + t j) u i = a * convolve s u i + convolve t u i.
Proof.
  induction i; intros; simpl; [|setoid_rewrite (IHi (tail s) (tail t))]; unfold head; ring.
Qed.

Lemma convolve_assoc s t u : convolve s (convolve t u) = convolve (convolve s t) u.
Proof.
  extensionality i. revert s. induction i; intros; [unfold head; cbn; ring|].
  cbn [convolve]. rewrite IHi.
  change (tail (convolve s t)) with (fun j => head s * tail t j + convolve (tail s) t j).
  rewrite convolve_linear. unfold tail at 1. cbn. ring.
Qed.

Lemma series_ring :
  ring_theory (repeat 0) (const 1) (@add _ Pointwise) convolve subtract negate (@Logic.eq (stream R)).
Proof.
  split; intros; auto using convolve_comm, convolve_assoc; extensionality i;
    try (cbv [add subtract negate unary binary zip map repeat]; ring).
  - rewrite convolve_const. ring.
  - replace (add x y) with (fun j => 1 * x j + y j) by (extensionality j; cbn; unfold zip; ring).
    rewrite convolve_linear. cbn. unfold zip. ring.
Qed.

Lemma convolve_one s : convolve (const 1) s = s.
Proof. apply series_ring. Qed.

Lemma const_product a b : const (a * b) = convolve (const a) (const b).
Proof. extensionality i. rewrite convolve_const. destruct i; cbn; unfold repeat; ring. Qed.

Lemma convolve_early i : forall s s' t t', (forall j, (j <= i)%nat -> s j * t (i - j)%nat = s' j * t' (i - j)%nat) ->
  convolve s t i = convolve s' t' i.
Proof.
  induction i; intros s s' t t' E; simpl; [|f_equal]; try (apply (E 0%nat); lia).
  apply IHi. intros j L. apply (E (S j)). lia.
Qed.

Lemma recip_settles s i : forall j k, (i < j)%nat -> (i < k)%nat ->
  Nat.iter j (recip_step s) s i = Nat.iter k (recip_step s) s i.
Proof.
  induction i as [i IH] using lt_wf_ind. intros [|j] [|k] ? ?; try lia. destruct i; [easy|].
  cbn. unfold zip. f_equal. apply convolve_early. intros. f_equal. apply IH; lia.
Qed.

Lemma tail_recip s : tail (recip s) = multiply (repeat (-1 / head s)) (convolve (tail s) (recip s)).
Proof.
  extensionality i.
  change (-1 / head s * convolve (tail s) (Nat.iter (S i) (recip_step s) s) i
          = -1 / head s * convolve (tail s) (recip s) i).
  f_equal. apply convolve_early. intros. f_equal. apply recip_settles; lia.
Qed.

Lemma head_recip s : head (recip s) = 1 / head s.
Proof. reflexivity. Qed.

Lemma convolve_recip s : head s <> 0 -> convolve s (recip s) = const 1.
Proof.
  intros N. extensionality i. destruct i; cbn [convolve]; rewrite ?head_recip, ?tail_recip;
    cbv [multiply binary zip repeat const cons]; now field.
Qed.

Lemma recip_singular s : head s = 0 -> recip s = repeat 0.
Proof.
  intros Z. rewrite (extensionality _ (recip s)), head_recip, tail_recip, Z. unfold Rdiv.
  rewrite Rinv_0. extensionality i. destruct i; cbv [multiply binary zip repeat cons]; ring.
Qed.

Lemma unique_inverse_series a b : convolve a b = const 1 -> recip a = b.
Proof.
  intros E. assert (N : head a <> 0).
  { intros Z. apply (f_equal head) in E. cbn in E. rewrite Z in E. lra. }
  rewrite <- (convolve_one (recip a)), <- E, (convolve_comm a), <- convolve_assoc.
  now rewrite convolve_recip, convolve_comm, convolve_one.
Qed.

Lemma convolve_swap a b c d :
  convolve (convolve a b) (convolve c d) = convolve (convolve a c) (convolve b d).
Proof. now rewrite <- !convolve_assoc, (convolve_assoc b), (convolve_comm b c), <- convolve_assoc. Qed.

Lemma inverse_of_product_series a b : recip (convolve a b) = convolve (recip a) (recip b).
Proof.
  assert (Z : forall s t, head s = 0 -> recip (convolve s t) = convolve (recip s) (recip t)).
  { intros s t Z. rewrite (recip_singular s), recip_singular by (cbn; rewrite ?Z; lra).
    extensionality i. now rewrite convolve_zero. }
  destruct (Req_dec (head a) 0); [auto|].
  destruct (Req_dec (head b) 0); [rewrite (convolve_comm a), (convolve_comm (recip a)); auto|].
  apply unique_inverse_series. now rewrite convolve_swap, !convolve_recip, convolve_one.
Qed.

Lemma inverse_of_scalar_series a : recip (const a) = const (1 / a).
Proof.
  rewrite (extensionality _ (recip _)), tail_recip. extensionality i. destruct i; [easy|].
  cbv [cons multiply binary zip]. rewrite convolve_zero by easy. apply Rmult_0_r.
Qed.

Definition raised (s : stream R) (i : nat) : stream R := Nat.iter i (convolve s) (const 1).

Lemma series_power_count s i : series_power s (INR i) = raised s i.
Proof.
  unfold series_power. rewrite whole_count, Zabs2Nat.id. destruct (Z.ltb_spec (Z.of_nat i) 0); [lia|easy].
Qed.

Lemma series_power_negative s i : series_power s (- INR i) = raised (recip s) i.
Proof.
  unfold series_power. rewrite INR_IZR_INZ, <- opp_IZR, whole_part. destruct i; [easy|].
  cbn [Z.of_nat Z.opp Z.ltb Z.compare Z.abs_nat]. now rewrite SuccNat2Pos.id_succ.
Qed.

Lemma raised_next s i : raised s (S i) = convolve s (raised s i).
Proof. reflexivity. Qed.

Lemma raised_sum s i j : raised s (i + j) = convolve (raised s i) (raised s j).
Proof.
  induction i; [symmetry; apply convolve_one|].
  cbn [Nat.add]. now rewrite !raised_next, IHi, convolve_assoc.
Qed.

Lemma raised_product s t i : raised (convolve s t) i = convolve (raised s i) (raised t i).
Proof.
  induction i; [symmetry; apply convolve_one|]. now rewrite !raised_next, IHi, convolve_swap.
Qed.

Lemma raised_const a i : raised (const a) i = const (a ^ i).
Proof. induction i; [easy|]. now rewrite raised_next, IHi, <- const_product. Qed.

Lemma head_raised s i : head (raised s i) = head s ^ i.
Proof. induction i; [easy|]. simpl pow. now rewrite <- IHi. Qed.

Lemma powerRZ_by_sign a k : powerRZ a k = (if (k <? 0)%Z then 1 / a else a) ^ Z.abs_nat k.
Proof. destruct k; simpl; auto. unfold Rdiv. now rewrite Rmult_1_l, pow_inv. Qed.
