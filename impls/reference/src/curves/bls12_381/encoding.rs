//! The bytes of blst's values. There is only the compressed form, whichever is asked for.

use ark_serialize::{
    CanonicalDeserialize, CanonicalSerialize, Compress, Read, SerializationError, Valid, Validate,
    Write,
};
use blst::blst_fp12;
use blstrs::{Fp, Fp12, G1Affine, G1Projective, G2Affine, G2Projective, Gt, Scalar};

use super::values::{Fr, G1, G2, Target};

const COORDINATE: usize = 48;
const OF_GT: usize = 12 * COORDINATE;

macro_rules! encoding {
    ($name:ident, $length:expr, write: $write:expr, read: $read:expr, is_in_its_group: $check:expr) => {
        impl CanonicalSerialize for $name {
            fn serialize_with_mode<W: Write>(
                &self,
                mut writer: W,
                _: Compress,
            ) -> Result<(), SerializationError> {
                Ok(writer.write_all(&$write(&self.0))?)
            }

            fn serialized_size(&self, _: Compress) -> usize {
                $length
            }
        }

        impl Valid for $name {
            fn check(&self) -> Result<(), SerializationError> {
                bool::from($check(self.0)).then_some(()).ok_or(SerializationError::InvalidData)
            }
        }

        impl CanonicalDeserialize for $name {
            fn deserialize_with_mode<R: Read>(
                mut reader: R,
                _: Compress,
                validate: Validate,
            ) -> Result<Self, SerializationError> {
                let mut bytes = [0; $length];
                reader.read_exact(&mut bytes)?;
                let value =
                    Option::from($read(&bytes)).map(Self).ok_or(SerializationError::InvalidData)?;
                if validate == Validate::Yes {
                    value.check()?;
                }
                Ok(value)
            }
        }
    };
}

encoding! {
    Fr, 32,
    write: Scalar::to_bytes_le,
    read: Scalar::from_bytes_le,
    is_in_its_group: |_| true
}
encoding! {
    G1, COORDINATE,
    write: G1Projective::to_compressed,
    read: G1Projective::from_compressed_unchecked,
    is_in_its_group: |point| G1Affine::from(point).is_torsion_free()
}
encoding! {
    G2, 2 * COORDINATE,
    write: G2Projective::to_compressed,
    read: G2Projective::from_compressed_unchecked,
    is_in_its_group: |point| G2Affine::from(point).is_torsion_free()
}
encoding! {
    Target, OF_GT,
    write: write_target,
    read: read_target,
    is_in_its_group: |element| raw(element).in_group()
}

fn raw(element: Gt) -> blst_fp12 {
    Fp12::from(element).into()
}

fn write_target(element: &Gt) -> Vec<u8> {
    let coordinates =
        raw(*element).fp6.into_iter().flat_map(|half| half.fp2).flat_map(|pair| pair.fp);
    coordinates.flat_map(|coordinate| Fp::from(coordinate).to_bytes_le()).collect()
}

fn read_target(bytes: &[u8; OF_GT]) -> Option<Gt> {
    let mut element = blst_fp12::default();
    let pairs = element.fp6.iter_mut().flat_map(|half| &mut half.fp2);
    for (coordinate, bytes) in pairs.flat_map(|pair| &mut pair.fp).zip(bytes.as_chunks().0) {
        *coordinate = Fp::from_bytes_le(bytes).into_option()?.into();
    }
    Some(Fp12::from(element).into())
}
