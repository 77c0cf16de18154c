check(claim, name) = if (!claim, error("failed: ", name));
fails(f, kind, cause) = iferr(f(); 0, e, errname(e) == kind && #strsplit(Str(e), cause) > 1);
symmetric(n) = [Vecsmall(concat([2 .. n], 1)), Vecsmall([2, 1])];
shuffles(n) = [vectorsmall(n, i, 2 * i % (n + 1)), vectorsmall(n, i, if (2 * i <= n, 2 * i - 1, 2 * i - n))];

check(permsiftorder(shuffles(24)) === 2^11 * 95040, "the shuffles of 24 cards");
check(permsiftorder(symmetric(3000)) === 3000!, "a long order");
check(vector(120, n, permsiftorder(symmetric(n + 1))) === vector(120, n, (n + 1)!), "short orders");
check(permsiftorder([]) === 1 && permsiftorder([Vecsmall([])]) === 1 && permsiftorder([[1]]) === 1, "trivial groups");
galois = galoisinit(polcompositum(x^4 - 2, x^2 + 1)[1]);
check(permsiftorder(galois.gen) == 8, "a Galois group of PARI's");
check(permsiftcontains(galois.gen, galois.group) == vector(8, i, 1), "its members");
alternating = [Vecsmall([2, 3, 1]), Vecsmall([2, 3, 4, 5, 1])];
forperm (5, p, check(permsiftcontains(alternating, p) === (permsign(p) == 1), "parity"));
check(permsiftcontains(alternating, []) === [] && !permsiftcontains(alternating, [1, 2, 3, 5, 6, 4]), "other lengths");

\\ PARI's b * a applies a first, and is the cycle (1,3,4,2).
a = Vecsmall([2, 1, 3, 4]); b = Vecsmall([1, 3, 4, 2]);
check(permsiftcontains([[3, 1, 4, 2]], [b * a, a * b]) == [1, 0], "the order of factors");

check(permsiftsigma(symmetric(5), 4, 2) === Vecsmall([1, 3, 4, 2, 5]), "a sigma");
check(permsiftsigma(alternating, 2, 1) === 0 && permsiftsigma(alternating, 2, 3) === 0, "empty slots");
\\ Sifting as in the paper, with each product turned round.
p = Vecsmall([3, 5, 4, 1, 2]);
forstep (k = 5, 2, -1, p = permsiftsigma(symmetric(5), k, p[k])^-1 * p);
check(p == Vecsmall([1 .. 5]), "sifting");

check(fails(() -> permsiftorder([[1, 3, 3]]), "e_TYPE", "entry 3, 3, is a repeat"), "a repeat");
check(fails(() -> permsiftorder([[2^32 + 2, 1]]), "e_TYPE", "out of range"), "a wide entry");
check(fails(() -> permsiftcontains(alternating, [0, 1]), "e_TYPE", "entry 1, 0, is out of range"), "a zero");
check(fails(() -> permsiftorder([[1.5]]), "e_TYPE", "permsiftorder"), "a real");
check(fails(() -> permsiftorder(5), "e_TYPE", "permsiftorder"), "no vector");
check(fails(() -> permsiftsigma(alternating, 6, 1), "e_DOMAIN", "k > 5"), "a point past the degree");

\\ This would take hours. An alarm comes by the same way as Ctrl-C.
long = [Vecsmall(concat([3 .. 20000], [1, 2])), vectorsmall(20000, i, if ((i - 1) % 10000 < 2, i - (-1)^i, i))];
check(errname(alarm(1, permsiftorder(long))) == "e_ALARM", "an alarm");
check(permsiftorder(alternating) == 60, "going on");
print("done");
