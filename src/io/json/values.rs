//! Serde for curves, shapes and regions, by the records of the file format.
//!
//! A record leaves keys out, which a format such as postcard or bincode cannot follow. So a format that is not meant
//! for people gets the record's JSON text, as one string.

use super::curve::{CurveRecord, Polynomials};
use super::{VERSION, malformed, reader, writer};
use crate::{Curve, Region, Result, Shape};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use std::marker::PhantomData;

fn write<S: Serializer>(record: &impl Serialize, serializer: S) -> std::result::Result<S::Ok, S::Error> {
    if serializer.is_human_readable() {
        record.serialize(serializer)
    } else {
        serializer.serialize_str(&serde_json::to_string(record).map_err(ser::Error::custom)?)
    }
}

fn read<'de, D: Deserializer<'de>, R: DeserializeOwned, T>(
    deserializer: D,
    convert: impl FnOnce(R, &mut Polynomials) -> Result<T>,
) -> std::result::Result<T, D::Error> {
    // Serde's buffer for flattened and tagged data calls itself readable whatever the format, so both forms must pass.
    let record = if deserializer.is_human_readable() {
        deserializer.deserialize_any(MapOrText(PhantomData))
    } else {
        deserializer.deserialize_str(MapOrText(PhantomData))
    };
    convert(record?, &mut Polynomials::default()).map_err(de::Error::custom)
}

struct MapOrText<R>(PhantomData<R>);

impl<'de, R: DeserializeOwned> Visitor<'de> for MapOrText<R> {
    type Value = R;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object of curvesweep's JSON format, or its text")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<R, A::Error> {
        R::deserialize(MapAccessDeserializer::new(map))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<R, E> {
        serde_json::from_str(text).map_err(E::custom)
    }
}

impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        write(&CurveRecord::standalone(self), serializer)
    }
}

impl<'de> Deserialize<'de> for Curve {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        read(deserializer, CurveRecord::into_input_curve)
    }
}

impl Serialize for Shape {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        write(&writer::ShapeRecord::from(self), serializer)
    }
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        read(deserializer, |record: reader::Record, polynomials| {
            reader::check_version(record.version)?;
            record.into_shape(polynomials)
        })
    }
}

impl Serialize for Region {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut record = writer::Record { version: Some(VERSION), ..Default::default() };
        record.set_regions(std::slice::from_ref(self));
        write(&record, serializer)
    }
}

impl<'de> Deserialize<'de> for Region {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        read(deserializer, |record: reader::Record, polynomials| {
            reader::check_version(record.version)?;
            match record.faces {
                Some(_) => record.into_region(polynomials),
                None => Err(malformed("a region needs the key `faces`")),
            }
        })
    }
}
