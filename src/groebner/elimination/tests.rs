//! Every version of the inner loops, and every number of threads, against the others.

use super::forms::{Source, Table};
use super::{Goal, Matrix, Row, RowView, Screening, eliminate};
use crate::arith::{Context, Field, PrimeField, Random};
use crate::poly::{Coefficients, Number, testing};

/// Pivots lead the first columns. Two thirds of the rows repeat others.
fn random_matrix(field: &PrimeField, pivots: u32, goal: Goal) -> (Matrix, Vec<Vec<u32>>) {
    let (width, mut random, mut registers) = (pivots + 60, Random::new(1), Vec::new());
    let mut row = |lead: u32| {
        let tail = (lead + 1..=width).filter(|_| random.below(2) == 0);
        let columns = Vec::from_iter([lead].into_iter().chain(tail));
        let large = columns[1..]
            .iter()
            .map(|_| field.int(-1 - random.below(3) as i64));
        registers.push(Vec::from_iter([1].into_iter().chain(large)));
        let register = registers.len() - 1;
        Row { register, columns }
    };
    let rows = Vec::from_iter((0..35).map(&mut row));
    let matrix = Matrix {
        width: width as usize,
        pivots: (0..pivots).map(row).collect(),
        rows: [rows.as_slice(); 3].concat(),
        goal,
    };
    (matrix, registers)
}

#[test]
fn any_number_of_threads_gives_the_same_rows() {
    let field = PrimeField::new((1 << 31) - 1).unwrap();
    for goal in [Goal::Echelon, Goal::Remainders] {
        let (matrix, registers) = random_matrix(&field, 1500, goal);
        assert!(matrix.size() > super::ENTRIES_FOR_THREADS);
        let outcome = |threads, screening| {
            let ctx = Context::default().with_threads(threads);
            let found = eliminate(&field, &matrix, &registers, screening, &ctx).unwrap();
            let rows = found
                .rows
                .into_iter()
                .map(|row| (row.columns, row.coefficients));
            (Vec::from_iter(rows), found.used_pivots, found.useful_rows)
        };
        let expected = outcome(1, Screening::Never);
        for threads in [1, 2, 3] {
            for screening in [Screening::Never, Screening::UnlessCertifying] {
                assert!(outcome(threads, screening) == expected);
            }
        }
    }
}

#[test]
fn eight_rows_at_a_time_agree_with_one() {
    let ctx = Context::default();
    for prime in [2, 3, 32003, (1 << 31) - 1] {
        let field = PrimeField::new(prime).unwrap();
        let plain: Coefficients = testing::field(&prime.to_string());
        let numbers = |row: &Vec<u32>| Vec::from_iter(row.iter().copied().map(Number::Modular));
        for goal in [Goal::Echelon, Goal::Remainders] {
            let (matrix, registers) = random_matrix(&field, 50, goal);
            let found = eliminate(
                &field,
                &matrix,
                &registers,
                Screening::UnlessCertifying,
                &ctx,
            );
            let registers = Vec::from_iter(registers.iter().map(numbers));
            let expected = eliminate(&plain, &matrix, &registers, Screening::Never, &ctx);
            let (found, expected) = (found.unwrap().rows, expected.unwrap().rows);
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.iter().zip(&expected) {
                assert_eq!(found.columns, expected.columns);
                assert_eq!(numbers(&found.coefficients), expected.coefficients);
            }
        }
    }
}

#[test]
fn the_forms_are_the_same_on_every_processor() {
    for prime in [2, 32003, (1 << 31) - 1] {
        let field = PrimeField::new(prime).unwrap();
        let (matrix, registers) = random_matrix(&field, 50, Goal::Echelon);
        let [pivots, rows]: [Vec<RowView<u32>>; 2] =
            [&matrix.pivots, &matrix.rows].map(|rows| super::eliminator::views(rows, &registers));
        let source = Source::new(&field, matrix.width, &pivots, &rows);
        let [best, narrow] = [Table::new(), Table::Single(Vec::new())].map(|mut table| {
            Vec::from_iter(
                (0..4)
                    .flat_map(|number| source.pass(number, &mut table))
                    .take(4),
            )
        });
        assert_eq!(best, narrow);
    }
}
