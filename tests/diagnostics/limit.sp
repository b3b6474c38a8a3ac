theorem huge a b: (a + b) ^ 100000 = (a * a + 2 * a * b + b * b) ^ 50000 by { arithmetic }
