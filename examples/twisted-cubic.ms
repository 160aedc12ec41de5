# The twisted cubic in projective space. The cone over it has dimension 2 and degree 3.
x, y, z, w
32003
x*z - y^2,
x*w - y*z,
y*w - z^2
