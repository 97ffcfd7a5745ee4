//! From serde's data model to [`Expression`].

use serde::de::value::Error;
use serde::ser::{self, Error as _, Serialize};

use super::expression::{Expression, Field};
use crate::formats::ideals::macaulay2::write::quoted;
use crate::questions::Exact;

type Result<T = Expression> = std::result::Result<T, Error>;

pub(super) struct ToExpression;

/// The parts of a list or a sequence, so far.
pub(super) struct Items {
    items: Vec<Expression>,
    variant: Option<&'static str>,
}

/// The parts of a table, so far.
pub(super) struct Fields {
    fields: Vec<Field>,
    variant: Option<&'static str>,
}

/// `variant => content`, or the content alone if it belongs to no enum.
fn tagged(variant: Option<&str>, content: Expression) -> Expression {
    match variant {
        Some(name) => Expression::Option(Box::new(Field { key: quoted(name), value: content })),
        None => content,
    }
}

/// The `ZZ` or `QQ` that an [`Exact`] has serialized as a string.
fn exact_number(kind: &str, string: &Expression) -> Result {
    let string = string.to_string();
    let digits = string.trim_matches('"');
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || b"-/".contains(&byte)) {
        return Err(Error::custom(format_args!("{string} is no exact number")));
    }
    if kind == Exact::RATIONAL && !digits.contains('/') {
        return Ok(Expression::literal(format_args!("{digits}/1")));
    }
    Ok(Expression::literal(digits))
}

macro_rules! integers {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, number: $type) -> Result {
            let small = i64::try_from(i128::from(number));
            Ok(small.map_or_else(|_| Expression::literal(number), Expression::Integer))
        }
    )*};
}

impl ser::Serializer for ToExpression {
    type Ok = Expression;
    type Error = Error;
    type SerializeSeq = Items;
    type SerializeTuple = Items;
    type SerializeTupleStruct = Items;
    type SerializeTupleVariant = Items;
    type SerializeMap = Fields;
    type SerializeStruct = Fields;
    type SerializeStructVariant = Fields;

    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);

    fn is_human_readable(&self) -> bool {
        false
    }

    fn serialize_i128(self, number: i128) -> Result {
        Ok(Expression::literal(number))
    }

    fn serialize_u128(self, number: u128) -> Result {
        Ok(Expression::literal(number))
    }

    fn serialize_bool(self, truth: bool) -> Result {
        Ok(Expression::literal(truth))
    }

    fn serialize_f32(self, number: f32) -> Result {
        self.serialize_f64(number.into())
    }

    fn serialize_f64(self, number: f64) -> Result {
        Ok(Expression::real(number))
    }

    fn serialize_char(self, character: char) -> Result {
        self.collect_str(&character)
    }

    fn serialize_str(self, text: &str) -> Result {
        Ok(Expression::string(text))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result {
        Ok(Expression::NULL)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, content: &T) -> Result {
        content.serialize(self)
    }

    fn serialize_unit(self) -> Result {
        Ok(Expression::NULL)
    }

    fn serialize_unit_struct(self, _: &str) -> Result {
        Ok(Expression::NULL)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &'static str) -> Result {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: &str, content: &T) -> Result {
        let content = content.serialize(self)?;
        match name {
            Exact::INTEGER | Exact::RATIONAL => exact_number(name, &content),
            _ => Ok(content),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        content: &T,
    ) -> Result {
        Ok(tagged(Some(variant), content.serialize(self)?))
    }

    fn serialize_seq(self, length: Option<usize>) -> Result<Items> {
        self.serialize_tuple(length.unwrap_or(0))
    }

    fn serialize_tuple(self, length: usize) -> Result<Items> {
        Ok(Items { items: Vec::with_capacity(length), variant: None })
    }

    fn serialize_tuple_struct(self, _: &str, length: usize) -> Result<Items> {
        self.serialize_tuple(length)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Items> {
        Ok(Items { items: Vec::new(), variant: Some(variant) })
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Fields> {
        Ok(Fields { fields: Vec::new(), variant: None })
    }

    fn serialize_struct(self, _: &str, length: usize) -> Result<Fields> {
        self.serialize_map(Some(length))
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Fields> {
        Ok(Fields { fields: Vec::new(), variant: Some(variant) })
    }
}

/// Serde has a trait for each kind of collection, and these differ only in their names.
macro_rules! collect_items {
    ($trait:ident, $method:ident, $expression:path) => {
        impl ser::$trait for Items {
            type Ok = Expression;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
                self.items.push(item.serialize(ToExpression)?);
                Ok(())
            }

            fn end(self) -> Result {
                Ok(tagged(self.variant, $expression(self.items)))
            }
        }
    };
}
collect_items!(SerializeSeq, serialize_element, Expression::List);
collect_items!(SerializeTuple, serialize_element, Expression::Sequence);
collect_items!(SerializeTupleStruct, serialize_field, Expression::Sequence);
collect_items!(SerializeTupleVariant, serialize_field, Expression::Sequence);

macro_rules! collect_fields {
    ($trait:ident) => {
        impl ser::$trait for Fields {
            type Ok = Expression;
            type Error = Error;

            fn serialize_field<T>(&mut self, name: &'static str, value: &T) -> Result<()>
            where
                T: Serialize + ?Sized,
            {
                ser::SerializeMap::serialize_entry(self, name, value)
            }

            fn end(self) -> Result {
                ser::SerializeMap::end(self)
            }
        }
    };
}
collect_fields!(SerializeStruct);
collect_fields!(SerializeStructVariant);

impl ser::SerializeMap for Fields {
    type Ok = Expression;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let key = key.serialize(ToExpression)?.to_string();
        self.fields.push(Field { key, value: Expression::NULL });
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let field = self.fields.last_mut().ok_or_else(|| Error::custom("a value has no key"))?;
        field.value = value.serialize(ToExpression)?;
        Ok(())
    }

    fn end(self) -> Result {
        Ok(tagged(self.variant, Expression::Table(self.fields)))
    }
}
