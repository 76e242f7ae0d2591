//! Polynomials from text and from coefficients.

use super::polynomial;
use curvesweep::{ErrorKind, Polynomial};

#[test]
fn reads_what_people_type() {
    let forms = [
        ("x^2 + y^2 = 1", "x^2 + y^2 - 1"),
        ("x² + Y**2 ≤ 1", "x^2 + y^2 - 1"),
        ("1 > x^2+y^2", "x^2 + y^2 - 1"),
        ("2xy - 1/3", "6*x*y - 1"),
        ("1e-3x + .5y", "x + 500*y"),
        ("-x^2", "-x^2"),
        ("3(x+1)(x-1) - -y", "3*x^2 + y - 3"),
        ("x^(2)/2/2 + [y]^{3} - 2^3", "4*y^3 + x^2 - 32"),
        ("x^2y", "x^2*y"),
        ("0.1x + 0.2x - 0.3x", "0"),
    ];
    for (text, expanded) in forms {
        assert_eq!(polynomial(text).to_string(), expanded, "{text}");
        assert_eq!(polynomial(expanded), polynomial(text));
    }
}

#[test]
fn coefficients_are_the_decimals_or_the_binary_fractions_that_they_look_like() {
    assert_eq!(Polynomial::from_terms([(0.1, 1, 0), (0.2, 1, 0), (-0.3, 0, 0)]), Ok(polynomial("x - 1")));
    assert_eq!(Polynomial::from_terms([(0.5_f64.powi(40), 1, 0), (1.0, 0, 1)]), Ok(polynomial("x + 2^40 y")));
    assert!(Polynomial::from_terms([(f64::NAN, 0, 0)]).is_err());
    assert!(Polynomial::from_terms([(1.0, usize::MAX, 1)]).is_err());
}

#[test]
fn a_fault_points_at_its_column() {
    let faults = [
        ("x^2 + z", 7, "the variables are x and y"),
        ("(x + 1", 7, "close the bracket at column 1"),
        ("x + 1)", 6, "closes none"),
        ("x² + * y", 6, "expected a number"),
        ("x^-1", 3, "whole number"),
        ("x^0.5", 3, "whole number"),
        ("1/x", 2, "only a number may divide"),
        ("x/(1-1)", 2, "by zero"),
        ("0 < x < 1", 7, "only one comparison"),
        ("x2", 2, "an operator"),
        ("", 1, "the text ends"),
        ("(x+y)^17", 6, "limit of 16"),
        ("7^999999999999", 2, "4096 bits"),
        ("1e999999999", 1, "4096 bits"),
        (&"(".repeat(100_000), 65, "limit of 64"),
    ];
    for (text, wanted, words) in faults {
        let error = text.parse::<Polynomial>().unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Syntax { column, .. } if *column == wanted), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}
