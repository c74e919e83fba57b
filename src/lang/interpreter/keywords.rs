//! The help texts of the statements, operators and orderings, in the form of a built-in's.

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
`?` is short for `help`.
> n = 42;
> help n;
n is the int 42"#),
    ("if", r#"if (c) {..} else if (c) {..} else {..}
A condition is an int, and 0 is false. The braces are required, but for `if (c) break;`.
> if (2^10 > 1000) { print("more"); } else { print("less"); }
more"#),
    ("kill", "kill name, ..
Unbinds the names.
> n = 1;
> kill n;
> defined(n);
0"),
    ("LIB", r#"LIB "file", < "file"
Runs a file: LIB only once, and < every time. It is looked for beside the script, then in LOGRES_PATH.
For a library of Singular, such as "sing.lib" or "all.lib", LIB makes that library's names visible; `help loaded;` lists them.
> write(":w mine.lr", "proc twice(n) { return 2*n; }");
> LIB "mine.lr";
> twice(21);
42"#),
    ("minpoly", "minpoly = p
Makes the one parameter of the current ring a root of the irreducible polynomial p.
As a value, `minpoly` is p in a variable with the name of the parameter, or 0 if there is none.
> ring k = (0,i),(x),dp;
> minpoly = i^2 + 1;
> (x + i)*(x - i);
x^2+1"),
    ("proc", "proc name(poly f, n, method = \"auto\") {..}, proc(x) {..}
Defines a function, or makes an anonymous one. Types and defaults are optional, and /// lines above it are its help text.
> proc power(int n, exponent = 2) { return n^exponent; }
> [power(3), power(2, exponent = 5)];
[9, 32]"),
    ("qring", "qring name = ideal
Declares the quotient of the current ring by the ideal, and makes it the current one. Bases, normal forms, dimensions,
syzygies and `==` then hold modulo the ideal. A function that has no meaning there refuses.
> ring r = 0,(x,y),dp;
> qring cross = x*y;
> [x*y == 0, syz(ideal(x)), dim(ideal(0))];
[1, module([y]), 1]"),
    ("quit", "quit, exit
Ends the script or the session.
> print(1); quit; print(2);
1"),
    ("ring", "ring name = coefficients,(variables),ordering
Declares a polynomial ring and makes it the current one. The coefficients are 0 or a prime, with any parameters: (0,t).
The orderings are lp dp Dp wp Wp (global), ls ds Ds ws Ws (local at the origin), a and M, and blocks of them.
`help orderings;` explains them.
With `,weyl(n)` after the ordering, the n variables after the first n are their derivations.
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
    ("use", r#"use "file", ..
Runs a library of yours, once, and brings in the procs that it offers: those with a help text or `@offered` above them.
Its other names stay its own, and it sees none of yours. The file is looked for as by LIB, with or without `.lr`.
> write(":w mine.lr", "proc two() { return 2; } @offered proc twice(n) { return two()*n; }");
> use "mine";
> [twice(21), defined(two)];
[42, 0]"#),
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

pub static OPERATORS: &str = "or and not == != < <= > >= .. + - * / div mod ^
The operators of expressions, from the lowest precedence to the highest. For differential operators, see `help weyl;`.
  or, and, not      give 1 or 0, and stop once that is known
  == != < <= > >=   give 1 or 0; == compares ideals as sets
  a..b              the list of the ints from a to b
  + -               + also joins lists and strings
  * / div mod       / is exact; div and mod take ints or polys
  ^                 groups to the right
> [7/2, 7 div 2, -7 mod 2, 2^3^2];
[7/2, 3, 1, 512]";

/// The first line lists the words that lead to this text.
pub static ORDERINGS: &str = "lp rp dp Dp wp Wp ls ds Ds ws Ws M a c C
The orderings of the monomials, with which the declaration of a ring ends. Under a global one the higher exponent or
degree leads, and ideals are those of the polynomial ring. Under a local one the lower leads, and they are those of the
local ring at the origin.
  global  local   compares by
  lp      ls      the exponents, lexicographically
  rp              the same from the last variable on; it is also called ip
  dp      ds      the degree, then reverse lexicographically
  Dp      Ds      the degree, then lexicographically
  wp(..)  ws(..)  as dp and ds, with a weight for each variable
  Wp(..)  Ws(..)  as Dp and Ds, with a weight for each variable
M(..) orders by the rows of a matrix. In a list of blocks, such as (dp(1),ds(2)), each takes the next variables;
a(..) compares by a weight first, and c or C orders the components of a module.
> ring affine = 0,(x),dp;
> vdim(ideal(x^2 - x^3));
3
> ring germ = 0,(x),ds;
> vdim(ideal(x^2 - x^3));
2";

pub fn is_ordering(word: &str) -> bool {
    let names = ORDERINGS.lines().next().unwrap_or_default();
    names.split(' ').any(|name| name == word)
}
