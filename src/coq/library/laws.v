Lemma evens_interleave A (s t : stream A) : evens (interleave s t) = s.
Proof. extensionality i. revert s t. induction i; intros; [easy | apply (IHi (tail s) (tail t))]. Qed.

Lemma unzip A (s : stream A) : s = interleave (evens s) (evens (tail s)).
Proof. extensionality i. revert s. induction i; intros; [easy | apply (IHi (tail s))]. Qed.

Lemma horner a s : cons a s = add (const a) (convolve z s).
Proof.
  extensionality i. destruct i; cbv [add binary zip]; cbn [convolve].
  - cbn. ring.
  - change (tail z) with (const 1). rewrite convolve_const. cbn. unfold repeat. ring.
Qed.

Lemma power_count a i : power a (INR i) = a ^ i.
Proof. cbn. now rewrite whole_count, <- pow_powerRZ. Qed.

Lemma power_negative a i : power a (- INR i) = (/ a) ^ i.
Proof.
  cbn. now rewrite INR_IZR_INZ, <- opp_IZR, whole_part, powerRZ_neg', <- pow_powerRZ, pow_inv.
Qed.

Lemma integer_is_count x : integer x -> exists i, x = INR i \/ x = - INR i.
Proof.
  intros [k ->]. exists (Z.abs_nat k). rewrite INR_IZR_INZ, <- opp_IZR.
  destruct (Z_lt_le_dec k 0); [right | left]; f_equal; lia.
Qed.

Lemma power_of_sum N (n : Numeric N) : forall a j k : N, natural j -> natural k ->
  power a (add j k) = multiply (power a j) (power a k).
Proof.
  assert (L : forall a j k : R, natural j -> natural k -> power a (j + k) = power a j * power a k).
  { intros a j k [p ->]%natural_is_count [q ->]%natural_is_count.
    now rewrite <- plus_INR, !power_count, pow_add. }
  by_elements n L.
Qed.

Lemma power_of_sum_invertible N (n : Numeric N) : forall a j k : N, integer j -> integer k ->
  multiply a (divide (literal 1) a) = literal 1 ->
  power a (add j k) = multiply (power a j) (power a k).
Proof.
  assert (L : forall a j k : R, integer j -> integer k -> a * (1 / a) = 1 ->
              power a (j + k) = power a j * power a k).
  { intros a j k [p ->] [q ->] E. cbn. rewrite <- plus_IZR, !whole_part. apply powerRZ_add. nra. }
  by_elements n L.
Qed.

Lemma power_of_sum_series a j k : natural j -> natural k ->
  series_power a (j + k) = convolve (series_power a j) (series_power a k).
Proof.
  intros [p ->]%natural_is_count [q ->]%natural_is_count.
  now rewrite <- plus_INR, !series_power_count, raised_sum.
Qed.

Lemma power_of_sum_invertible_series a j k : integer j -> integer k ->
  convolve a (recip a) = const 1 ->
  series_power a (j + k) = convolve (series_power a j) (series_power a k).
Proof.
  intros J K E.
  assert (C : forall i, convolve (raised a i) (raised (recip a) i) = const 1).
  { intros. now rewrite <- raised_product, E, raised_const, pow1. }
  assert (M : forall p q, series_power a (INR p + - INR q) = convolve (raised a p) (raised (recip a) q)).
  { intros. destruct (le_ge_dec q p).
    - replace (raised a p) with (raised a (p - q + q)) by (f_equal; lia). fold (INR p - INR q).
      rewrite <- minus_INR, series_power_count, raised_sum, <- convolve_assoc, C by easy.
      now rewrite convolve_comm, convolve_one.
    - replace (raised (recip a) q) with (raised (recip a) (p + (q - p))) by (f_equal; lia).
      replace (INR p + - INR q) with (- INR (q - p)) by (rewrite minus_INR by easy; ring).
      now rewrite series_power_negative, raised_sum, convolve_assoc, C, convolve_one. }
  destruct (integer_is_count _ J) as [p [-> | ->]], (integer_is_count _ K) as [q [-> | ->]];
    rewrite ?series_power_count, ?series_power_negative.
  - now rewrite <- plus_INR, series_power_count, raised_sum.
  - apply M.
  - now rewrite Rplus_comm, convolve_comm.
  - now rewrite <- Ropp_plus_distr, <- plus_INR, series_power_negative, raised_sum.
Qed.

Lemma power_of_power N (n : Numeric N) : forall a j k : N, integer j -> integer k ->
  power a (multiply j k) = power (power a j) k.
Proof.
  assert (L : forall a j k : R, integer j -> integer k -> power a (j * k) = power (power a j) k).
  { intros a j k [p [-> | ->]]%integer_is_count [q [-> | ->]]%integer_is_count;
      rewrite ?Rmult_opp_opp, <- ?Ropp_mult_distr_l, <- ?Ropp_mult_distr_r, <- mult_INR;
      now rewrite ?power_count, ?power_negative, pow_mult, ?pow_inv, ?Rinv_inv. }
  by_elements n L.
Qed.

Lemma power_of_power_series a j k : natural j -> natural k ->
  series_power a (j * k) = series_power (series_power a j) k.
Proof.
  intros [p ->]%natural_is_count [q ->]%natural_is_count.
  rewrite <- mult_INR, !series_power_count, Nat.mul_comm.
  induction q; [easy|]. cbn [Nat.mul]. now rewrite raised_sum, IHq.
Qed.

Lemma power_of_product N (n : Numeric N) : forall a b k : N,
  power (multiply a b) k = multiply (power a k) (power b k).
Proof. destruct n; intros; [|extensionality i]; apply powerRZ_mult. Qed.

Lemma power_of_product_series a b k :
  series_power (convolve a b) k = convolve (series_power a k) (series_power b k).
Proof. unfold series_power. rewrite inverse_of_product_series. destruct (_ <? _)%Z; apply raised_product. Qed.

Lemma power_of_one N (n : Numeric N) : forall k : N, power (literal 1) k = literal 1.
Proof. destruct n; intros; [|extensionality i]; apply powerRZ_R1. Qed.

Lemma power_of_scalar (a k : R) : power (repeat a) (repeat k) = repeat (power a k).
Proof. reflexivity. Qed.

Lemma power_of_scalar_series a k : series_power (const a) k = const (power a k).
Proof.
  cbn. unfold series_power. rewrite powerRZ_by_sign, inverse_of_scalar_series.
  destruct (_ <? _)%Z; apply raised_const.
Qed.

Lemma negative_power N (n : Numeric N) : forall a k : N, integer k ->
  power a (negate k) = power (divide (literal 1) a) k.
Proof.
  assert (L : forall a k : R, integer k -> power a (- k) = power (1 / a) k).
  { intros a k [p ->]. cbn. unfold Rdiv.
    now rewrite <- opp_IZR, !whole_part, Rmult_1_l, powerRZ_neg', powerRZ_inv'. }
  by_elements n L.
Qed.

Lemma negative_power_series a k : natural k -> series_power a (- k) = series_power (recip a) k.
Proof. intros [p ->]%natural_is_count. now rewrite series_power_count, series_power_negative. Qed.

Lemma inverse_of_product N (n : Numeric N) : forall a b : N,
  divide (literal 1) (multiply a b) = multiply (divide (literal 1) a) (divide (literal 1) b).
Proof.
  assert (L : forall a b, 1 / (a * b) = 1 / a * (1 / b)) by (intros; unfold Rdiv; rewrite Rinv_mult; ring).
  by_elements n L.
Qed.

Lemma inverse_of_power N (n : Numeric N) : forall a k : N,
  divide (literal 1) (power a k) = power (divide (literal 1) a) k.
Proof.
  assert (L : forall a k : R, 1 / power a k = power (1 / a) k).
  { intros. cbn. unfold Rdiv. now rewrite !Rmult_1_l, powerRZ_inv'. }
  by_elements n L.
Qed.

Lemma inverse_of_power_series a k : natural k -> recip (series_power a k) = series_power (recip a) k.
Proof.
  intros [p ->]%natural_is_count. rewrite !series_power_count.
  induction p; [apply unique_inverse_series, convolve_one|].
  now rewrite !raised_next, inverse_of_product_series, IHp.
Qed.

Lemma inverse_of_scalar (a : R) : divide (literal 1) (repeat a) = repeat (1 / a).
Proof. reflexivity. Qed.

Lemma inverse_of_inverse N (n : Numeric N) : forall a : N, divide (literal 1) (divide (literal 1) a) = a.
Proof.
  assert (L : forall a, 1 / (1 / a) = a) by (intros; unfold Rdiv; now rewrite !Rmult_1_l, Rinv_inv).
  by_elements n L.
Qed.

Lemma unique_inverse N (n : Numeric N) : forall a b : N, multiply a b = literal 1 -> divide (literal 1) a = b.
Proof.
  assert (L : forall a b, a * b = 1 -> 1 / a = b) by (intros a b E; rewrite <- E; field; nra).
  by_elements n L.
Qed.

Lemma positive_cancels N (n : Numeric N) : forall p : N, positive p -> divide p p = literal 1.
Proof.
  assert (L : forall p : R, positive p -> p / p = 1).
  { intros p (k & -> & ?). apply cancels, not_0_IZR. lia. }
  by_elements n L.
Qed.

Lemma factor_cancels N (n : Numeric N) : forall a b : N,
  divide (multiply a b) (multiply a b) = literal 1 -> divide a a = literal 1.
Proof.
  assert (L : forall a b, a * b / (a * b) = 1 -> a / a = 1) by (intros a b; rewrite !cancels; nra).
  destruct n; intros a b E; [apply (L a b E) | extensionality i; apply (L _ _ (equal_f E i))].
Qed.

Lemma recip_cancels s : head s / head s = 1 -> convolve s (recip s) = const 1.
Proof. rewrite cancels. apply convolve_recip. Qed.

Lemma natural_least x : natural x -> 0 <= x.
Proof. intros (k & -> & ?). now apply IZR_le. Qed.

Lemma positive_least x : positive x -> 1 <= x.
Proof. intros (k & -> & ?). apply IZR_le. lia. Qed.

Lemma root_of_product m n : natural m -> natural n -> sqrt (m * n) = sqrt m * sqrt n.
Proof. auto using sqrt_mult, natural_least. Qed.

Lemma replicate_zero A (a : A) : replicate 0 a = nil.
Proof. unfold replicate, index. now rewrite whole_part. Qed.

Lemma replicate_successor A n (a : A) : natural n -> replicate (n + 1) a = a :: replicate n a.
Proof. intros [i ->]%natural_is_count. unfold replicate. now rewrite <- S_INR, !index_count. Qed.

Lemma compare_difference_equal a b : equal a b = equal (a - b) 0.
Proof. by_order. Qed.

Lemma compare_difference_less a b : less a b = less (a - b) 0.
Proof. by_order. Qed.

Lemma equal_negated a : equal a 0 = equal (- a) 0.
Proof. by_order. Qed.

Lemma non_zero_is_unequal a : a / a = 1 -> equal a 0 = false.
Proof. now rewrite cancels, equal_false. Qed.

Lemma natural_is_not_negative n : natural n -> less n 0 = false.
Proof. rewrite less_false. apply natural_least. Qed.

Lemma negated_positive_is_negative p : positive p -> less (- p) 0 = true.
Proof. intros ?%positive_least. by_order. Qed.

Lemma antisymmetry a b : less a b = false -> less b a = false -> a = b.
Proof. by_order. Qed.

Lemma equal_by_order a b : equal a b = negb (less a b) && negb (less b a).
Proof. by_order. Qed.

Lemma unequal_is_non_zero a : equal a 0 = false -> a / a = 1.
Proof. now rewrite cancels, equal_false. Qed.

Lemma positive_factor a b : less 0 a = true -> less 0 (a * b) = less 0 b.
Proof. by_order. Qed.

Lemma power_is_positive a k : less 0 a = true -> less 0 (power a k) = true.
Proof. rewrite !less_true. apply powerRZ_lt. Qed.

Lemma square_is_not_negative a : less (a * a) 0 = false.
Proof. apply less_false, Rle_0_sqr. Qed.

Lemma root_is_not_negative n : less (sqrt n) 0 = false.
Proof. apply less_false, sqrt_pos. Qed.

Lemma floor_is_at_most a : less a (floor a) = false.
Proof. apply less_false, floor_bounds. Qed.

Lemma floor_is_near a : less a (floor a + 1) = true.
Proof. apply less_true, floor_bounds. Qed.

Lemma floor_of_sum N (n : Numeric N) : forall a k : N, integer k -> floor (add a k) = add (floor a) k.
Proof.
  assert (L : forall a k : R, integer k -> floor (a + k) = floor a + k).
  { intros a k [j ->]. cbn. rewrite <- plus_IZR. f_equal. apply floor_unique.
    rewrite plus_IZR. pose proof (floor_bounds a). lra. }
  by_elements n L.
Qed.

Lemma at_index_zero A (s : stream A) : element s 0 = head s.
Proof. unfold element, index. now rewrite whole_part. Qed.

Lemma at_successor A (s : stream A) n : natural n -> element s (n + 1) = element (tail s) n.
Proof. intros [i ->]%natural_is_count. unfold element. now rewrite <- S_INR, !index_count. Qed.

Lemma pair_of_parts A B (t : A * B) : t = (fst t, snd t).
Proof. now destruct t. Qed.

Lemma list_parts A (a : A) l b k : a :: l = b :: k -> (a, l) = (b, k).
Proof. congruence. Qed.
