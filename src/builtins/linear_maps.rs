//! Kernels and cokernels of maps between spaces of polynomials that are linear over the field only.

use crate::algebra;
use crate::lang::{Builtin, Call, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("linear_kernel", 2..=2, linear_kernel,
        "linear_kernel(sources, images)
A basis of the kernel of the linear map that takes each generator of one ideal or module to that of the other.
Each element is a source whose image depends on earlier ones, minus a combination of independent earlier sources.").library_only(),
    Builtin::new("cokernel_monomials", 3..=3, cokernel_monomials,
        "cokernel_monomials(operators, weights, k)
With F(k) the polynomials of weighted degree at most k, the list of the monomials of F(k), in the increasing order of wp,
that lead no element of the sum of the L(F(k - ord(L))). Modulo a prime above 2^24 it combines rows at random.").library_only(),
];

fn linear_kernel(call: &mut Call) -> Result<Value> {
    let (sources, images) = (call.submodule(0)?, call.submodule(1)?);
    Ok(call.submodule_like(0, sources.linear_kernel(&images, call.ctx())?))
}

fn cokernel_monomials(call: &mut Call) -> Result<Value> {
    let ring = call.use_weyl_algebra()?.polynomial_ring()?;
    let (operators, weights) = (call.polys(0)?, call.ints(1)?);
    let left = algebra::cokernel_monomials(&operators, &weights, call.count(2)?, call.ctx())?;
    let monomials = left.iter().map(|exponents| ring.monomial(exponents));
    Ok(Value::list(monomials))
}
