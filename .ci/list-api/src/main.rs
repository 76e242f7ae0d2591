//! Prints the public items in a file of rustdoc's JSON, one a line.

/// Traits that stable code cannot name. The other automatic ones stay, since `Send` is a promise too.
const UNSTABLE: [&str; 3] = ["marker::Freeze for", "marker::StructuralPartialEq for", "marker::UnsafeUnpin for"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: list-api RUSTDOC_JSON")?;
    let api = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true).build()?;
    for line in api.items().map(ToString::to_string) {
        if !UNSTABLE.iter().any(|name| line.contains(name)) {
            println!("{line}");
        }
    }
    Ok(())
}
