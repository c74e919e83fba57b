//! The OpenXM server, as a client meets it.

use crate::sm1_client::Cmo::{Big, Int, List, Null, Poly, Zero};
use crate::sm1_client::{COMMAND, Client, DATA, SYNC_BALL, text};
use crate::{BINARY, run};

#[test]
fn it_starts_as_asir_expects_under_each_of_its_names() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["ox_sm1", "ox_sm1_forAsir"] {
        let link = folder.path().join(name);
        std::os::unix::fs::symlink(BINARY, &link).unwrap();
        let mut client = Client::launch(link.to_str().unwrap(), &["-display", ":0"]);
        client.command(264);
        let identity = [Int(200_012_030), text("Ox_system=ox_sm1_ox_sm1_forAsir")];
        assert_eq!(client.pop().items()[0].items()[..2], identity);
        client.command(264);
        client.command(273);
        client.execute(" oxNoX ");
        client.execute("[(flush)] extension pop");
        client.command(276);
        assert_eq!(client.pop(), List(vec![]));
        client.command(272);
        assert_eq!(client.exit_status(), Some(0));
    }
}

#[test]
fn without_a_launcher_it_says_what_it_needs() {
    let mut command = assert_cmd::Command::new("sh");
    let refused = command.args(["-c", r#"exec "$0" ox 3<&- 4>&-"#, BINARY]);
    let errors = refused.assert().code(1).get_output().stderr.clone();
    assert!(String::from_utf8(errors).unwrap().contains("descriptor 3"));
    assert_eq!(run(&["--json", "ox"]).status, 2);
}

#[test]
fn a_list_is_built_across_messages_and_comes_back_in_the_form_for_asir() {
    let mut client = Client::new();
    client.execute(" [ [ ");
    client.push_text("dx*x-1");
    client.execute(" ] ");
    client.push(&[17, 1, 4, 4, i32::from_be_bytes(*b"x,yy")]);
    client.execute(" ] gb 0 get [0 7 (0).] join toAsirForm ");
    let names = ["e0", "x", "yy", "hh", "ee0", "dx", "dyy", "h"];
    let operator = Poly(vec![(vec![0, 1, 0, 0, 0, 1, 0, 0], Big(1))]);
    let form = List(vec![text("sm1_dp"), List(names.map(text).into()), operator]);
    assert_eq!(client.pop(), List(vec![form, Null, Big(7), Zero]));
}

#[test]
fn the_macros_speak_the_dialect() {
    let mut client = Client::new();
    let mut holds = |program, answer| assert_eq!(client.text_of(program), answer, "{program}");
    holds("[[[1 2]] [3]] gkz 0 get 0 get", "x1*dx1+2*x2*dx2-3");
    holds("[[[1 2]] [3]] gkz rank", "2");
    holds("(x^2) [(s) (x)] genericAnn", "[x*dx-2*s]");
    holds(
        "[[(dx) (dy^2)] [(y)] [[(x) (y)] [ ]] 0] restriction",
        "[[2,[dx,e0*dx]]]",
    );
    holds(
        "[[(dt-t) (dx)] [(t)] [[(t) (x)] [ ]] 0] integration",
        "[[1,[dx]]]",
    );
    holds(
        "[[(x^3 dx+2)] (x) [0 1] [-1 1]] slope",
        "[[(2)/(1),[-1,3]]]",
    );
}

#[test]
fn numbers_and_polynomials_arrive_whole() {
    let mut client = Client::new();
    client.push(&[20, -2, 5, 1]);
    client.execute("dup mul");
    assert_eq!(client.pop(), Big(((1 << 32) + 5) * ((1 << 32) + 5)));
    client.execute("[(x) ring_of_differential_operators 0] define_ring pop");
    client.push(&[31, 1, 24, 19, 6, 0, 1, 0, 0, 2, 0, 20, -1, 3]);
    assert_eq!(client.text_of("(x). mul"), "-3*x^2*dx^2-6*x*dx*h^2");
    // 5*x^2, in the recursive form.
    client.push(&[
        27,
        17,
        1,
        60,
        4,
        4,
        i32::from_be_bytes(*b"xxxx"),
        33,
        1,
        0,
        2,
        20,
        1,
        5,
    ]);
    assert_eq!(client.text_of("[2 1 roll (xxxx)] fctr"), "[[5,1],[xxxx,2]]");
    client.push(&[31, 1, 24, 19, 2, 1, 1, 20, 1, 1]);
    client.pop().assert_error("has 2 exponents");
}

#[test]
fn the_commands_work_on_the_stack() {
    let mut client = Client::new();
    client.execute("10 20 30");
    client.push(&[2, 2]);
    client.push_text("add");
    client.command(269);
    client.push_text("total");
    client.command(266);
    client.command(275);
    assert_eq!(client.pop(), Int(1));
    client.push(&[2, 100]);
    client.command(265);
    client.push_text("total");
    client.command(267);
    client.command(277);
    assert_eq!([client.pop(), client.pop()], [Int(2), Int(50)]);
    client.pop().assert_error("stack underflow");
}

#[test]
fn nothing_is_sent_that_the_client_cannot_read() {
    let mut client = Client::new();
    client.push(&[5, 17, 3, 17, 0, 17, 0, 17, 1, 17, 2, 2, DATA, 17, 1, 2, 20]);
    client.command(273);
    client.execute("[(7)..] [(x).]");
    client.pop().assert_error("lacks the CMO tag 31");
    assert_eq!(client.pop(), List(vec![Big(7)]));
}

#[test]
fn a_failure_is_an_error_object_and_the_server_lives_on() {
    let mut client = Client::new();
    client.push_text("(x+*) .");
    client.send(&[COMMAND, 77, 268]);
    client.command(276);
    let errors = client.pop();
    assert_eq!(errors.items().len(), 1);
    errors.items()[0].assert_error("syntax error in the polynomial (x+*)");
    assert_eq!(errors.items()[0].items()[0], Int(77));
    client.command(999);
    client.pop().assert_error("no command 999");
    client.execute("{ }");
    client.pop().assert_error("not a procedure");
    assert_eq!(client.text_of("1 2 add"), "3");
}

#[test]
fn an_earlier_result_does_not_pass_for_that_of_a_call_that_failed() {
    let mut client = Client::new();
    client.execute("[[(dx)] (x)] gb /result set");
    client.execute("[[(dy)] (x)] gb /result set");
    client.execute("result toAsirForm");
    client.pop().assert_error("dy is not a variable");
    client.command(276);
    assert_eq!(client.pop(), List(vec![]));
}

#[test]
fn a_limit_costs_one_call() {
    let mut client = Client::launch(BINARY, &["--memory-limit", "20M", "ox"]);
    client.execute("/a 5 def { 100000 newVector } loop");
    client.pop().assert_error("memory");
    client.push(&[2, 1_000_000]);
    client.command(265);
    assert_eq!(client.text_of("1 2 add"), "3");
}

#[test]
fn a_reset_stops_the_work_and_drops_the_input_up_to_the_sync_ball() {
    let mut client = Client::new();
    client.execute("/kept 1 def");
    client.execute("(running) message { } loop");
    client.execute("/kept 2 def");
    client.command(262);
    assert_eq!(client.log_line(), "running\n");
    // The second time the server is idle.
    for _ in 0..2 {
        client.reset();
        client.execute("/kept 3 def");
        client.send(&[SYNC_BALL, 3]);
        assert_eq!(client.text_of("kept"), "1");
        client.command(276);
        assert_eq!(client.pop(), List(vec![]));
    }
    client.hang_up();
    assert_eq!(client.exit_status(), Some(0));
}

#[test]
fn no_work_outlives_its_client() {
    let mut client = Client::new();
    client.execute("(running) message { } loop");
    assert_eq!(client.log_line(), "running\n");
    client.vanish();
    assert_eq!(client.exit_status(), Some(0));
}

#[test]
fn a_malformed_or_oversized_message_is_refused() {
    let deep = [vec![DATA, 1], [17, 1].repeat(2001)].concat();
    for (words, cause) in [
        (vec![600, 1], "600 is no OX tag"),
        (vec![DATA, 1, 999], "999 is no CMO tag"),
        (vec![DATA, 1, 4, -1], "negative length"),
        (vec![DATA, 1, 4, i32::MAX], "bytes"),
        (vec![DATA, 1, 4, 1 << 27], "ends inside a message"),
        (vec![DATA, 1, 17, i32::MAX], "objects"),
        (vec![DATA, 1, 17, 9_000_000], "ends inside a message"),
        (vec![DATA, 1, 20, i32::MIN], "bits"),
        (vec![DATA, 1, 19, 1, -1], "negative exponent"),
        (deep, "nesting"),
    ] {
        // Memory that was taken on the word of a length would pass this limit.
        let mut client = Client::launch(BINARY, &["--memory-limit", "10M", "ox"]);
        client.send(&words);
        client.hang_up();
        client.reply().assert_error(cause);
        assert_eq!(client.exit_status(), Some(1));
    }
}
