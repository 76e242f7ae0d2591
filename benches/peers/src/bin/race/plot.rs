//! The ratios as bars, on a logarithmic scale.

use crate::{PEERS, Row};

const COLOURS: [&str; 3] = ["#1b6ca8", "#e08a1e", "#3a9a5b"];
/// In pixels: where a ratio of 1 is, the length of a factor of ten, and the height of a row.
const LEVEL: f64 = 220.0;
const DECADE: f64 = 160.0;
const ROW: f64 = 30.0;

pub fn bars(rows: &[Row]) -> String {
    let (x, bottom) = (|ratio: f64| LEVEL + DECADE * ratio.log10(), 40.0 + ROW * rows.len() as f64);
    let text =
        |x: f64, y: f64, style: &str, words: &str| format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {style}>{words}</text>\n");
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"740\" height=\"{}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
        bottom + 50.0
    );
    for ratio in [0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 500.0] {
        svg += &format!(
            "<path d=\"M{:.0} 32V{bottom}\" stroke=\"{}\"/>\n",
            x(ratio),
            if ratio == 1.0 { "black" } else { "#ddd" }
        );
        svg += &text(x(ratio), bottom + 16.0, "text-anchor=\"middle\"", &ratio.to_string());
    }
    svg += &text(x(15.0), bottom + 38.0, "text-anchor=\"middle\"", "the peer's time over curvesweep's");
    for (peer, (name, colour)) in PEERS.iter().zip(COLOURS).enumerate() {
        svg += &text(LEVEL + 120.0 * peer as f64, 20.0, &format!("fill=\"{colour}\" font-weight=\"bold\""), name);
        for (place, row) in rows.iter().enumerate() {
            let y = 46.0 + ROW * place as f64 + 8.0 * peer as f64;
            let bar = |time: f64| {
                format!("<path d=\"M{LEVEL} {y}H{:.0}\" stroke=\"{colour}\" stroke-width=\"7\"/>\n", x(time / row.ours))
            };
            svg.extend(row.peers[peer].map(bar));
        }
    }
    svg.extend(rows.iter().enumerate().map(|(place, row)| text(10.0, 58.0 + ROW * place as f64, "", &row.name)));
    svg + "</svg>\n"
}
