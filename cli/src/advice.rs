//! Warnings with the flags that answer them.

use crate::terminal::{count, tell};
use curvesweep::Curve;
use curvesweep::io::{Drawing, Gap, ReadAs, Remedy, Warning};

/// The default tolerance has swollen a result if it has more curves than the first number, and the second for each span
/// of the input.
const SWOLLEN: [usize; 2] = [100, 4];

/// Adds the flag that closes a gap, with its size rounded up to two digits.
pub fn closing(message: impl std::fmt::Display, gap: Option<Gap>) -> String {
    let Some(size) = gap.map(|gap| gap.size()) else { return message.to_string() };
    let step = 10_f64.powf(size.log10().floor() - 1.0);
    let enough = |steps: f64| format!("{:.1e}", steps * step).parse().ok().filter(|&length: &f64| length >= size);
    let length = enough((size / step).round()).or(enough((size / step).round() + 1.0)).unwrap_or(size);
    format!("{message}; --close-gaps {length} would close it")
}

/// A warning and its flags. `--carry` is among them if the command has that flag, and it is not set.
pub fn advised(warning: &Warning, offers_carry: bool) -> String {
    let of_open = matches!(warning, Warning::Open { .. }).then_some(&Remedy::Carry);
    let remedies = warning.remedies().iter().chain(of_open).filter(|&it| offers_carry || *it != Remedy::Carry);
    let advice = remedies.filter_map(|remedy| Some(format!("; {} {remedy}", flag(remedy)?)));
    closing(warning, warning.gap()) + &advice.collect::<String>()
}

fn flag(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Layer(name) => format!("--layer {}", quoted(name)),
        Remedy::Color(color) => format!("--color {}", quoted(color)),
        Remedy::LineType(name) => format!("--line-type continuous --line-type {}", quoted(name)),
        Remedy::ReadAs(ReadAs::Outlines) => "--read-as outlines".into(),
        Remedy::ReadAs(ReadAs::Fills) => "--read-as fills".into(),
        Remedy::SkipStock => "--skip-stock".into(),
        Remedy::KeepParts => "--keep-parts".into(),
        Remedy::CloseGaps => "--close-gaps".into(),
        Remedy::Dpi => "--dpi".into(),
        Remedy::InputUnit => "--input-unit".into(),
        Remedy::Carry => "--carry".into(),
        _ => return None,
    })
}

/// A word as a shell takes it.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|letter| letter.is_alphanumeric() || "_-.".contains(letter));
    let printable = word.replace(char::is_control, "?");
    if is_plain { printable } else { format!("'{}'", printable.replace('\'', r"'\''")) }
}

/// Warns if fitting curves within the default tolerance has made many of them. A result may have several `passes`.
pub fn warn_of_swelling<'a>(
    inputs: impl Iterator<Item = &'a Drawing>,
    result: &Drawing,
    passes: usize,
    converts: bool,
) {
    let (mut spans, mut is_fitted) = (0, false);
    for curve in inputs.flat_map(Drawing::curves) {
        spans += if let Curve::Nurbs(nurbs) = curve { nurbs.points().len() - nurbs.degree() } else { 1 };
        is_fitted |= !matches!(curve, Curve::Line(_)) && (converts || !matches!(curve, Curve::Arc(_)));
    }
    let made = result.curves().count();
    if is_fitted && made > SWOLLEN[0] + SWOLLEN[1] * spans * passes {
        let size = result.bounds().map_or(1.0, |bounds| (bounds.max() - bounds.min()).norm());
        let enough = format!("1e{}", size.log10().round() - 4.0).parse().unwrap_or(0.01);
        tell(&format!(
            "warning: the default tolerance, 1e-9 of the drawing's size, has made {} of {spans}; \
             a wider one, such as --tolerance {enough}, makes far fewer",
            count(made, "curve"),
        ));
    }
}
