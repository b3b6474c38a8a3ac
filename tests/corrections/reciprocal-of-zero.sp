-- Section 5.1 specifies recip for every series, also where the head is zero.

theorem as_printed s: s × recip s = const 1
proof
    s × recip s
  = { arithmetic }  -- error: step-false
    const 1
qed
