# A circle and a hyperbola, which meet in four rational points.
x, y
0
x^2 + y^2 = 25,
x*y = 12
