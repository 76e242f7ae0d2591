//! Serde for the small values, under the names that the JSON format gives them. Curves, shapes and regions are with
//! that format's records, in `io::json`.

use crate::io::Unit;
use crate::{Bounds, Cap, Conversion, Corners, FillRule, Join, Location, Operation, PointKind, Polynomial, Source};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Implements both traits through a twin of the type. Binary formats number the variants, so new ones go last.
macro_rules! by_twin {
    ($($kind:tt $public:ident as $name:literal { $($body:tt)* })*) => {$(
        const _: () = {
            #[derive(Serialize, Deserialize)]
            #[serde(remote = $name, rename = $name, rename_all = "kebab-case")]
            $kind Twin { $($body)* }

            impl Serialize for $public {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    Twin::serialize(self, serializer)
                }
            }

            impl<'de> Deserialize<'de> for $public {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    Twin::deserialize(deserializer)
                }
            }
        };
    )*};
}

by_twin! {
    enum Cap as "Cap" { Butt, Round, Square }
    enum Conversion as "Conversion" {
        #[serde(rename = "cubic")] Cubics,
        #[serde(rename = "arc")] Arcs,
        #[serde(rename = "line")] Lines,
    }
    enum Corners as "Corners" { Outside, Inside, Both }
    enum FillRule as "FillRule" {
        #[serde(rename = "nonzero")] NonZero,
        #[serde(rename = "evenodd")] EvenOdd,
        Positive,
        Negative,
    }
    enum Join as "Join" { Round, Miter(f64), Bevel, Square, #[serde(rename = "miter-clip")] MiterClip(f64) }
    enum Location as "Location" { Inside, Boundary, Outside }
    enum Operation as "Operation" { Union, Intersection, Difference, Xor }
    enum PointKind as "PointKind" { Singular, Inflection, XExtreme, YExtreme, End }
    struct Source as "Source" { shape: usize, contour: usize, curve: usize, range: [f64; 2] }
}

macro_rules! by_text {
    ($($public:ident),*) => {$(
        impl Serialize for $public {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.to_string())
            }
        }

        impl<'de> Deserialize<'de> for $public {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

by_text!(Polynomial, Unit);

impl Serialize for Bounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.min().x, self.min().y, self.max().x, self.max().y].serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Bounds {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let sides @ [left, bottom, right, top] = <[f64; 4]>::deserialize(deserializer)?;
        if !sides.iter().all(|side| side.is_finite()) {
            return Err(serde::de::Error::custom("a side of the box is not a finite number"));
        }
        Ok(Self::new([left, bottom], [right, top]))
    }
}
