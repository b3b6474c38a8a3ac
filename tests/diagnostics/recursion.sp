def grow 0       = 0
def grow (n + 1) = grow (n + 1) + 1

def first (a : as) = a

def twice 0 = 0
def twice n = 2 * n
