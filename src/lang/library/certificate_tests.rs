//! The certificates of the library refuse what is wrong.

use super::index::read_folder;
use crate::lang::testing::check_among;

const PROBES: &str = r#"
use "singularities/field_certificate", "dmodules/bfunction_annihilator", "dmodules/root_witness";
/// Public.
@in(given_ring)
proc accepts_fields(list fields, poly f, int mu) { return is_basis_of_fields(fields, f, mu); }
/// Public.
proc witnessed_among(poly f, list candidates) {
  relations = singular_relations(f);
  return filter(proc(root) { return has_root_witness(relations, root, f); }, candidates);
}
"#;

fn check(program: &str, expected: &[&str]) {
    let library = read_folder(concat!(env!("CARGO_MANIFEST_DIR"), "/stdlib").as_ref()).unwrap();
    let files = library.iter().map(|(path, text)| (&**path, &**text));
    let files = Vec::from_iter(files.chain([("sm1/probes.lr", PROBES)]));
    check_among(&files, program, expected);
}

#[test]
fn corrupted_logarithmic_fields_are_refused() {
    let program = "
        ring r = 0,(x,y),ds;
        f = x^5 + x^2*y^2 + y^5;
        good = log_fields(f);
        accepts_fields(good, f, 11);
        accepts_fields(good, f, 10);
        accepts_fields(good[2..10], f, 11);
        accepts_fields([good[2]] + good[2..10], f, 11);
        trivial = {coefficients: [f, 0], cofactor: diff(f, x)};
        accepts_fields([trivial] + good[2..10], f, 11);
        bent = {coefficients: good[1].coefficients, cofactor: good[1].cofactor + x^30};
        accepts_fields([bent] + good[2..10], f, 11);";
    check(program, &["1", "0", "0", "0", "0", "0"]);
}

#[test]
fn only_roots_have_witnesses() {
    let program = "
        ring plane = 0,(x,y),dp;
        witnessed_among(x^2 + y^3, [-11/6, -7/6, -1, -5/6, -1/2, -1/6]);
        ring space = 0,(x,y,z),dp;
        witnessed_among(x^2 - y^2*z, [-2, -3/2, -1, -1/2]);";
    check(program, &["[-7/6, -5/6]", "[-3/2, -1]"]);
}
