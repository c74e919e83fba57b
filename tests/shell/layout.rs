//! Values that are too wide for the terminal.

use crate::{BINARY, PATIENCE, run};

const START: &str = "ring r = 0,(x,y),ds; f = x^5 + x^2*y^2 + y^5;";

fn on_terminal(columns: usize, code: &str) -> String {
    let mut command = std::process::Command::new("sh");
    let script = format!("stty cols {columns}; exec \"$0\" -e \"$1\"");
    command.args(["-c", &script, BINARY, &format!("{START} {code}")]);
    let patience = Some(PATIENCE.as_millis() as u64);
    let mut terminal = rexpect::session::spawn_command(command, patience).unwrap();
    terminal.exp_eof().unwrap().replace("\r\n", "\n")
}

fn piped(code: &str) -> String {
    run(&["-e", &format!("{START} {code}")]).output
}

#[test]
fn a_wide_value_has_one_generator_or_field_to_a_line() {
    let code = "v = {jacobian: jacob(f), small: ideal(x, y), numbers: 1..12}; v;";
    let expected = "\
{
  jacobian: ideal(
    2*x*y^2+5*x^4,
    2*x^2*y+5*y^4
  ),
  small: ideal(x, y),
  numbers: [
    1, 2, 3, 4, 5, 6, 7, 8, 9,
    10, 11, 12
  ]
}
";
    assert_eq!(on_terminal(30, code), expected);
    assert_eq!(on_terminal(200, code), piped(code));
}

#[test]
fn a_pipe_and_print_keep_one_line() {
    let line = piped("log_fields(f);");
    assert_eq!(line.lines().count(), 1);
    assert_eq!(on_terminal(40, "print(log_fields(f));"), line);
}

#[test]
fn the_layout_changes_only_white_space_and_reads_back() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    for value in [
        "log_fields(f)",
        "syz(jacob(f) + f)",
        "[jacob(jacob(f)), ideal(0), [], [[f^3]], \"a, b\", [f, f^2], unitmat(4)]",
    ] {
        let flat = piped(&format!("{value};"));
        for columns in [24, 41, 60] {
            let shown = on_terminal(columns, &format!("{value};"));
            assert!(shown.lines().count() > 2, "{shown}");
            assert_eq!(squeezed(&shown), squeezed(&flat));
            assert_eq!(piped(&format!("v = {shown}; v;")), flat);
        }
    }
}
