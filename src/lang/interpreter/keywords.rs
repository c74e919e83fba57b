//! The help texts of the statements, in the form of a built-in's.

pub static KEYWORDS: &[(&str, &str)] = &[
    ("export", "export name, .., exportto(Top, name, ..)
Makes names of a proc top-level names too. A value with a ring is then found whenever the ring of its binding is current.
> proc cusp() { ring R = 0,(x,y),dp; poly f = x^3 - y^2; export f; return R; }
> def R = cusp();
> setring R;
> f;
x^3-y^2"),
    ("for", "for (v in xs) {..}, for (int i = 1; i <= n; i++) {..}
A loop over a list, a range or the generators of an ideal, or one as in C. It may hold break and continue.
> for (k in 2..3) { print(k, k^2); }
2 4
3 9"),
    ("help", r#"help, help NAME, help TOPIC, help "words"
Lists the topics, explains a function or statement, describes a topic, or searches all help texts for the words.
> n = 42;
> help n;
n is the int 42"#),
    ("if", r#"if (c) {..} else if (c) {..} else {..}
A condition is an int, and 0 is false. The braces are required.
> if (2^10 > 1000) { print("more"); } else { print("less"); }
more"#),
    ("kill", "kill name, ..
Unbinds the names.
> n = 1;
> kill n;
> defined(n);
0"),
    ("LIB", r#"LIB "file"
Runs a file once. It is looked for beside the script, then in LOGRES_PATH, then in the built-in library.
For a library of Singular, such as "sing.lib" or "all.lib", it makes that library's names visible; `help loaded;` lists them.
> write(":w mine.lr", "proc twice(n) { return 2*n; }");
> LIB "mine.lr";
> twice(21);
42"#),
    ("minpoly", "minpoly = p
Makes the one parameter of the current ring a root of the irreducible polynomial p.
> ring k = (0,i),(x),dp;
> minpoly = i^2 + 1;
> (x + i)*(x - i);
x^2+1"),
    ("proc", "proc name(poly f, n, method = \"auto\") {..}, proc(x) {..}
Defines a function, or makes an anonymous one. Types and defaults are optional, and /// lines above it are its help text.
> proc power(int n, exponent = 2) { return n^exponent; }
> [power(3), power(2, exponent = 5)];
[9, 32]"),
    ("quit", "quit, exit
Ends the script or the session.
> print(1); quit; print(2);
1"),
    ("ring", "ring name = coefficients,(variables),ordering
Declares a polynomial ring and makes it the current one. The coefficients are 0 or a prime, with any parameters: (0,t).
The orderings are lp dp Dp wp Wp (global), ls ds Ds ws Ws (local at the origin), a and M, and blocks of them.
ring(L) is the ring that a list describes, in the form that ringlist gives.
> ring r = (0,t),(x,y),ds;
> x^3 + t*x*y;
t*x*y+x^3"),
    ("setring", "setring r
Makes r the current ring. Values of other rings stay usable.
> ring line = 0,(x),dp;
> ring plane = 0,(x,y),dp;
> setring line;
> nvars(basering);
1"),
    ("weyl", "weyl name = coefficients,(variables),ordering, weyl name = coefficients,(variables),(central),ordering
Declares a Weyl algebra, with a derivation Dx for each variable x, and makes it the current ring.
> weyl D = 0,(x),dp;
> Dx*x;
x*Dx+1"),
    ("while", "while (c) {..}
Repeats the block as long as c is not 0. It may hold break and continue.
> n = 1;
> while (n < 100) { n *= 3; }
> n;
243"),
];
