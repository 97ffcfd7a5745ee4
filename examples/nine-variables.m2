-- From the paper: not quasi-stable, but with a zero-dimensional depolarization.
R = QQ[x_1..x_9];
I = monomialIdeal(x_1*x_2*x_3*x_4, x_5*x_6*x_7, x_8*x_9, x_1*x_2*x_3*x_5,
    x_1*x_2*x_8, x_5*x_6*x_8, x_1*x_5*x_8);
