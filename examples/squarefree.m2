-- The paper's first example. It has nine depolarizations, seven up to renaming.
R = QQ[x, y, z, t, u];
I = monomialIdeal(x*y*z, x*y*t, y*z*t, y*t*u);
