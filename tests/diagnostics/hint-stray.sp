theorem stray (n :: Nat): n + 0 = n by { hypothesis and assumption }
