//! `help` by name, by topic and by search.

use crate::run;

fn help(subject: &str) -> String {
    let run = run(&["-e", &format!("help {subject};")]);
    run.output + &run.errors
}

#[test]
fn a_search_needs_every_word_and_ignores_case() {
    let found = help("\"bernstein-SATO local\"");
    assert!(found.contains("\n  local_bfunction "), "{found}");
    assert!(!found.contains("\n  milnor "), "{found}");
    assert!(help("\"no such phrase zzz\"").starts_with("No help text"));
}

#[test]
fn a_word_that_names_nothing_is_searched_for_and_names_come_first() {
    let found = help("infinity");
    let first = found.lines().nth(1).unwrap();
    assert!(first.starts_with("  monodromy_at_infinity "), "{found}");
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    assert!(help("tjurnia").contains("did you mean `tjurina`?"));
}

#[test]
fn a_part_of_a_statement_leads_to_the_whole() {
    assert_eq!(help("else"), help("if"));
}
