//! Operators on values, for types that have them on references.

/// Given `&Left op &Right`, adds the three forms that take a value.
macro_rules! also_by_value {
    ($Trait:ident, $method:ident, $Left:ty, $Right:ty) => {
        impl $Trait<$Right> for $Left {
            type Output = $Left;
            fn $method(self, right: $Right) -> $Left {
                $Trait::$method(&self, &right)
            }
        }

        impl $Trait<&$Right> for $Left {
            type Output = $Left;
            fn $method(self, right: &$Right) -> $Left {
                $Trait::$method(&self, right)
            }
        }

        impl $Trait<$Right> for &$Left {
            type Output = $Left;
            fn $method(self, right: $Right) -> $Left {
                $Trait::$method(self, &right)
            }
        }
    };
}

pub(super) use also_by_value;
