//! How sure `--json` says that each value is.

use crate::run;

/// The quotient is too large for exact arithmetic to be tried.
const GERM: &str = "ring r = 0,(x,y,z),ds; f = (x*y - z^2)^2 + (x + 3*y)^5 + y^6 + 7*z^7;";

fn marks(options: &[&str], script: &str) -> Vec<String> {
    let run = run(&[options, &["--json", "-e", script]].concat());
    assert_eq!(run.status, 0, "{run:?}");
    let mark = |line| {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        event["certainty"].as_str().unwrap_or("none").to_owned()
    };
    run.output.lines().map(mark).collect()
}

#[test]
fn what_follows_a_confirmed_value_is_not_called_proved() {
    let script = format!("1/2; {GERM} f^2; n = size(spectrum(f)); n + 1;");
    assert_eq!(marks(&[], &script), ["none", "proved", "confirmed"]);
}

#[test]
fn certificates_leave_a_run_proved() {
    let script = format!("{GERM} tjurina(f); size(log_fields(f)); spectrum(f);");
    assert_eq!(marks(&["--certify"], &script), ["proved"; 3]);
}

#[test]
fn small_residues_and_good_bases_are_proved_unasked() {
    let script = "ring r = 0,(x,y),dp; F = [3*x^2 + y^5, 7*y^6 + 5*x*y^4];
        residue(y, F); residues(y, F); residue_class(F); global_residue(y, F);
        good_basis(tame_lattice(x^2 + y^2 + x^2*y^2)).A0;";
    assert_eq!(marks(&[], script), ["proved"; 5]);
}

#[test]
fn random_choices_of_the_library_are_not_proofs() {
    let basis = "ring r = 1073741827,(a,b,c,d,e),dp; size(std(ideal(
        (a+b+2*c)^3+d*e, (b+c+3*d)^3+a*e, (c+d+5*e)^3+a*b, (d+e+7*a)^3+b*c, (e+a+11*b)^3+c*d)));";
    let sections = "ring r = 0,(x,y),ds; milnor_sequence(x^2 + y^3);";
    for script in [basis, sections] {
        assert_eq!(marks(&[], script), ["confirmed"]);
        assert_eq!(marks(&["--certify"], script), ["proved"]);
    }
}

#[test]
fn guesses_and_loaded_values_are_not_proved_even_when_certifying() {
    let script = r#"ring r = 0,(t),dp; t; save("t.lrs", t); load("t.lrs");
        guess_operator(map(proc(n) { return binomial(2*n, n); }, 0..19), t);"#;
    let expected = ["proved", "confirmed", "guessed"];
    assert_eq!(marks(&["--certify"], script), expected);
}
