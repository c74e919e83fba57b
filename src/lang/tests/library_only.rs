//! The examples in the help texts of the built-ins that no script can reach.

use crate::builtins::TABLES;
use crate::lang::testing::run_with;

const LIBRARY: &str = r#"/// Public.
proc from_library(name) { execute("found = " + name); return found; }"#;

#[test]
fn their_examples_hold() {
    let builtins = TABLES.iter().copied().flatten();
    let with_example =
        builtins.filter(|builtin| !builtin.is_public && builtin.help.contains("\n>"));
    let with_example: Vec<_> = with_example.collect();
    assert!(!with_example.is_empty());
    for builtin in with_example {
        let example = builtin
            .help
            .lines()
            .skip_while(|line| !line.starts_with('>'));
        let (input, expected): (Vec<_>, Vec<_>) = example.partition(|line| line.starts_with('>'));
        let input: String = input.iter().map(|line| &line[1..]).collect();
        let name = builtin.name;
        let (shown, _) = run_with(
            LIBRARY,
            &format!(r#"{name} = from_library("{name}"); {input}"#),
        );
        assert_eq!(shown.join("\n"), expected.join("\n"), "{name}");
    }
}
