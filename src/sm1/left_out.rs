//! The parts of Kan/sm1 that are left out, so that using one gets an error that says so.

use crate::lang::Error;

/// Each part with its words and its library files. A name that ends in `*` stands for all that start so.
const PARTS: &[(&str, &str, &str)] = &[
    ("the HTTP and CGI servers", "httpd* cgi*", "httpd* cgi*"),
    (
        "other programs and sockets",
        "system oxshell* execve forkExec addStdoutStderr sm1.socket* socket* tlimit",
        "",
    ),
    (
        "the links to gnuplot, phc, tigers, polymake and gfan",
        "gnuplot* phc* tigers* polymake* doPolymake* gfan* cone.* getGrobnerFan",
        "gnuplot phc tigers gfan",
    ),
    (
        "difference and q-difference rings",
        "ring_of_q_difference_operators* ring_of_difference_operators ring_of_differential_difference_operators define_qring",
        "",
    ),
    (
        "hand-built rings",
        "set_up_ring@ add_rings swap01 swap0k switch_function set_order_by_matrix ring_of_polynomials2 \
         ring_of_polynomials3 ring_of_differential_operators3 elimination_order2 elimination_order3 \
         lexicographic_order* graded_reverse_lexicographic_order output_order s_ring_of_*",
        "",
    ),
    (
        "contexts, classes and the k0 language",
        "newcontext setcontext supercontext StandardContextp sendmsg* supmsg2 primmsg cclass lc rc newstack setstack \
         stdstack makeInfix",
        "",
    ),
    ("doubles, trees and XML", "tree* xml* cmo*", "xml"),
    (
        "the variable H of the ecart package",
        "ecarth.* ecartn.* dh.*",
        "dhecart",
    ),
    (
        "the internals of the restriction package",
        "sResolutionFrame resolution_* restall1* intall1* bfm1 bfm2 fw_* fwm_* fwh_* gbext spol resol1.*",
        "",
    ),
    (
        "the debugging aids",
        "db.* ctrlC-hook options print_switch_status show_systemdictionary show_user_dictionary",
        "debug",
    ),
    (
        "the clients of other servers",
        "asir* ox* sm1connect* sm1.connect*",
        "ox*",
    ),
];

fn lists(patterns: &str, name: &str) -> bool {
    patterns
        .split_whitespace()
        .any(|pattern| match pattern.strip_suffix('*') {
            Some(start) => name.starts_with(start),
            None => name == pattern,
        })
}

pub fn refusal(name: &str, part: &str) -> Error {
    Error::new(format!(
        "`{name}` is not supported: it is left out of logres, with {part}"
    ))
}

pub fn word(name: &str) -> Option<Error> {
    let (part, ..) = PARTS.iter().find(|(_, words, _)| lists(words, name))?;
    Some(refusal(name, part))
}

pub fn file(name: &str) -> Option<Error> {
    let stem = name.strip_suffix(".sm1")?;
    let (part, ..) = PARTS.iter().find(|(.., files)| lists(files, stem))?;
    Some(refusal(name, part))
}
