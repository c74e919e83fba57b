//! Values as LaTeX and JSON.

use crate::lang::Builtin;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "latex",
        1..=1,
        |call| Ok(call.value(0).to_latex().into()),
        r"latex(v)
The value as LaTeX for math mode. It needs the packages amsmath and amssymb.
> ring r = 0,(x,y),dp;
> latex(x^2*Dy - 1/2*y);
x^{2} \partial_{y} - \frac{1}{2} y",
    ),
    Builtin::new(
        "json",
        1..=1,
        |call| Ok(call.value(0).to_json().to_string().into()),
        r#"json(v)
The value as JSON, as --json shows it: scalars are strings, containers are arrays and records are objects.
> json({mu: 11, spectrum: [-1/2, 0]});
{"mu":"11","spectrum":["-1/2","0"]}"#,
    ),
];
