//! Serde for the small values, under the names that the JSON format gives them. Curves, shapes and regions are with
//! that format's records, in `io::json`.

use crate::io::Unit;
use crate::{Bounds, Cap, Conversion, Corners, FillRule, Join, Location, Operation, PointKind, Polynomial, Source};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Implements both traits through a twin of the type. Binary formats number the variants, so new ones go last.
macro_rules! by_twin {
    ($($public:ident as $name:literal { $($variants:tt)* })*) => {$(
        const _: () = {
            #[derive(Serialize, Deserialize)]
            #[serde(remote = $name, rename = $name, rename_all = "kebab-case")]
            enum Twin { $($variants)* }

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
    Cap as "Cap" { Butt, Round, Square }
    Conversion as "Conversion" {
        #[serde(rename = "cubic")] Cubics,
        #[serde(rename = "arc")] Arcs,
        #[serde(rename = "line")] Lines,
    }
    Corners as "Corners" { Outside, Inside, Both }
    FillRule as "FillRule" {
        #[serde(rename = "nonzero")] NonZero,
        #[serde(rename = "evenodd")] EvenOdd,
        Positive,
        Negative,
    }
    Join as "Join" { Round, Miter(f64), Bevel }
    Location as "Location" { Inside, Boundary, Outside }
    Operation as "Operation" { Union, Intersection, Difference, Xor }
    PointKind as "PointKind" { Singular, Inflection, XExtreme, YExtreme, End }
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

#[derive(Serialize, Deserialize)]
#[serde(remote = "Source", rename = "Source")]
struct SourceTwin {
    shape: usize,
    contour: usize,
    curve: usize,
    range: [f64; 2],
}

impl Serialize for Source {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SourceTwin::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Source {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        SourceTwin::deserialize(deserializer)
    }
}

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
