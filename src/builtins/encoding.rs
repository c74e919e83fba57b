//! Values as LaTeX and JSON, and what the library needs to draw them.

use crate::lang::{Builtin, Call, Follows, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new(
        "latex",
        1..=1,
        latex,
        r"latex(v)
The value as LaTeX for math mode. It needs the packages amsmath and amssymb.
A result that shows factored or as a table, such as a b-function or a spectrum, is typeset in the same way.
> ring r = 0,(x,y),dp;
> latex(x^2*Dy - 1/2*y);
x^{2} \partial_{y} - \frac{1}{2} y",
    ).on_representatives().following(Follows::Ring),
    Builtin::new(
        "json",
        1..=1,
        |call| Ok(call.value(0).to_json().to_string().into()),
        r#"json(v)
The value as JSON, as --json shows it: scalars are strings, containers are arrays and records are objects.
> json({mu: 11, spectrum: [-1/2, 0]});
{"mu":"11","spectrum":["-1/2","0"]}"#,
    ).on_representatives(),
    Builtin::new(
        "xml_text",
        1..=1,
        |call| Ok(xml_text(&call.value(0).to_string()).into()),
        "xml_text(v)
The value as it is shown, escaped so that it is plain text in XML.",
    )
    .library_only(),
    Builtin::new(
        "show_picture",
        2..=2,
        show_picture,
        "show_picture(svg, is_saved)
Hands a picture to the front end. A notebook draws it; elsewhere it is printed, unless it is saved to a file.",
    )
    .library_only(),
];

fn latex(call: &mut Call) -> Result<Value> {
    let value = call.value(0).clone();
    Ok(call.interpreter.latex(&value)?.into())
}

fn xml_text(text: &str) -> String {
    let escape = |letter: char| match letter {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        // XML has no way to write these.
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => " ".to_owned(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

fn show_picture(call: &mut Call) -> Result<Value> {
    let (svg, is_saved) = (call.string(0)?, call.int(1)? != 0);
    call.interpreter.show_picture(svg, is_saved)?;
    Ok(Value::Nothing)
}
