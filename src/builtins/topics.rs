//! The topics of `help` and of `docs/reference.md`, in their order.

use super::{
    conversions, encoding, factoring, forms, ideal_operations, linear_algebra, lists, matrices,
    names, numbers, operators, polynomials, rings, singular, standard_bases, substitution, system,
    values, zero_dimensional,
};
use crate::lang::Topic;

pub static TOPICS: &[Topic] = &[
    Topic {
        name: "values",
        title: "Values and lists",
        builtins: &[
            values::BUILTINS,
            conversions::BUILTINS,
            lists::BUILTINS,
            names::BUILTINS,
        ],
        folder: None,
    },
    Topic {
        name: "numbers",
        title: "Numbers",
        builtins: &[numbers::BUILTINS],
        folder: None,
    },
    Topic {
        name: "rings",
        title: "Rings",
        builtins: &[rings::BUILTINS],
        folder: None,
    },
    Topic {
        name: "polynomials",
        title: "Polynomials",
        builtins: &[
            polynomials::BUILTINS,
            substitution::BUILTINS,
            factoring::BUILTINS,
        ],
        folder: None,
    },
    Topic {
        name: "matrices",
        title: "Matrices and linear algebra",
        builtins: &[matrices::BUILTINS, linear_algebra::BUILTINS],
        folder: None,
    },
    Topic {
        name: "ideals",
        title: "Ideals, modules and standard bases",
        builtins: &[
            standard_bases::BUILTINS,
            ideal_operations::BUILTINS,
            zero_dimensional::BUILTINS,
        ],
        folder: Some("ideals"),
    },
    Topic {
        name: "forms",
        title: "Differential forms and local cohomology classes",
        builtins: &[forms::BUILTINS],
        folder: None,
    },
    Topic {
        name: "singularities",
        title: "Isolated singularities and their families",
        builtins: &[],
        folder: Some("singularities"),
    },
    Topic {
        name: "lattices",
        title: "Brieskorn lattices, spectra and monodromy",
        builtins: &[],
        folder: Some("lattices"),
    },
    Topic {
        name: "grothendieck",
        title: "Grothendieck residues",
        builtins: &[],
        folder: Some("residues"),
    },
    Topic {
        name: "dmodules",
        title: "Operators, D-modules and b-functions",
        builtins: &[operators::BUILTINS],
        folder: Some("dmodules"),
    },
    Topic {
        name: "integrals",
        title: "Integrals with parameters",
        builtins: &[],
        folder: Some("integrals"),
    },
    Topic {
        name: "continuation",
        title: "Numerical values of solutions",
        builtins: &[],
        folder: Some("numbers"),
    },
    Topic {
        name: "logcohomology",
        title: "Logarithmic cohomology",
        builtins: &[],
        folder: Some("logcohomology"),
    },
    Topic {
        name: "germs",
        title: "Branches, Arnold's classes and indices of germs",
        builtins: &[],
        folder: Some("germs"),
    },
    Topic {
        name: "output",
        title: "LaTeX, JSON and plots",
        builtins: &[encoding::BUILTINS],
        folder: Some("output"),
    },
    Topic {
        name: "files",
        title: "Files, clocks and running text",
        builtins: &[system::BUILTINS],
        folder: None,
    },
    Topic {
        name: "singular",
        title: "Further functions of Singular's scripts",
        builtins: &[singular::BUILTINS],
        folder: Some("singular"),
    },
];
