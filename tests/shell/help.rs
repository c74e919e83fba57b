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
    assert_eq!(help("div"), help("operators"));
}

#[test]
fn a_match_inside_a_word_counts_only_if_there_is_no_other() {
    let found = help("\"ring\"");
    assert!(found.contains("\n  nvars "), "{found}");
    assert!(!found.contains("\n  string "), "{found}");
    assert!(help("jurin").contains("\n  tjurina "));
}

#[test]
fn each_ordering_leads_to_the_orderings() {
    let orderings = help("orderings");
    assert!(orderings.contains("reverse lexicographically"));
    for name in ["dp", "ds", "Ws", "M", "\"lp\""] {
        assert_eq!(help(name), orderings);
    }
}

#[test]
fn a_question_mark_is_help() {
    assert_eq!(run(&["-e", "?std"]).output, help("std"));
}

#[test]
fn a_name_of_another_system_leads_to_ours() {
    assert_eq!(help("length"), "For `length`, use `size(L)`.\n");
    assert!(help("sppairs").contains("`LIB \"gmssing.lib\";`"));
}

#[cfg(unix)]
#[test]
fn help_fits_a_terminal_and_is_unchanged_in_a_pipe() {
    for subject in ["", "bfunction", "lattices", "\"local\""] {
        let mut command = std::process::Command::new("sh");
        let script = "stty cols 60; exec \"$0\" -e \"help $1;\"";
        command.args(["-c", script, crate::BINARY, subject]);
        let patience = Some(crate::PATIENCE.as_millis() as u64);
        let mut terminal = rexpect::session::spawn_command(command, patience).unwrap();
        let (narrow, piped) = (terminal.exp_eof().unwrap(), help(subject));
        let fits = |text: &str| {
            let mut prose = text.lines().take_while(|line| !line.starts_with('>'));
            prose.all(|line| line.chars().count() <= 60)
        };
        assert!(fits(&narrow) && !fits(&piped), "{narrow}");
        if matches!(subject, "" | "bfunction") {
            assert!(narrow.split_whitespace().eq(piped.split_whitespace()));
        }
    }
}
