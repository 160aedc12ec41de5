# A full adder whose sum s is 0 and whose carry k is 1. Find its inputs with `solve --boolean`.
s, k, a, b, c
2
s = a + b + c,
k = a*b + c*(a + b),
s = 0,
k = 1
