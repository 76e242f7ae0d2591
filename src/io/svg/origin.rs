//! What a file's marks tell of the program that wrote it.

use super::{INKSCAPE, PLAIN_FILL, PLAIN_STROKE, SETTLED, xml};
use roxmltree::{Document, Node};

/// The pixels to the inch of the program that wrote a file, and its name, unless it has the 96 of CSS. Inkscape keeps
/// the marks of other programs, so its own count first.
pub(super) fn dpi(document: &Document) -> Option<(f64, &'static str)> {
    let root = document.root_element();
    if let Some(version) = root.attribute((INKSCAPE, "version")) {
        let mut numbers = version.trim().split(|letter: char| !letter.is_ascii_digit()).map(str::parse::<u32>);
        let is_old = matches!((numbers.next(), numbers.next()), (Some(Ok(0)), Some(Ok(..92))));
        return is_old.then_some((90.0, "Inkscape before 0.92"));
    }
    let mut comments = document.root().children().chain(root.children()).filter(Node::is_comment);
    let is_illustrator = comments.any(|comment| comment.text().is_some_and(|text| text.contains("Adobe Illustrator")))
        || root.namespaces().any(|namespace| namespace.uri().contains("ns.adobe.com/AdobeIllustrator"))
        // Its export leaves no comment, but puts the name of a layer on the root.
        || (xml::attribute(root, "data-name").is_some() && xml::attribute(root, "id").is_some());
    is_illustrator.then_some((72.0, "Illustrator"))
}

/// Whether this library wrote the file with nothing in doubt, and no editor has saved it since. The first release left
/// no mark but the paint of a drawing with no style.
pub(super) fn is_settled(root: Node) -> bool {
    let has_plain_paint = |group: Node| {
        [("fill", PLAIN_FILL), ("stroke", PLAIN_STROKE)]
            .iter()
            .all(|(name, it)| xml::attribute(group, name) == Some(&it.to_string()))
    };
    let is_marked = xml::attribute(root, SETTLED).is_some() || root.first_element_child().is_some_and(has_plain_paint);
    is_marked && root.attribute((INKSCAPE, "version")).is_none()
}
