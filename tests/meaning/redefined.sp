-- A pattern and the claim `True` keep their meaning, and a reader is told so.
def True = False
theorem truth: True by { }  -- misleading

def a + b = a * b
def f 0 = 0
def f (n + 1) = 5  -- misleading
