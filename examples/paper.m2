-- The ideal of the four-component system in arXiv:1807.05743.
R = QQ[x, y, z, t];
I = monomialIdeal(x*y, x*z, y^2, y*z, z*t);
