//! Derives the owned and assigning forms of an operator from its borrowed form.

macro_rules! forward_operator {
    ($type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl std::ops::$trait<$type> for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
        impl std::ops::$assign_trait<&$type> for $type {
            fn $assign(&mut self, other: &$type) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
        impl std::ops::$assign_trait<$type> for $type {
            fn $assign(&mut self, other: $type) {
                *self = std::ops::$trait::$method(&*self, &other);
            }
        }
    };
}

macro_rules! forward_ring_operators {
    ($type:ty) => {
        forward_operator!($type, Add, add, AddAssign, add_assign);
        forward_operator!($type, Sub, sub, SubAssign, sub_assign);
        forward_operator!($type, Mul, mul, MulAssign, mul_assign);
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

macro_rules! forward_field_operators {
    ($type:ty) => {
        forward_ring_operators!($type);
        forward_operator!($type, Div, div, DivAssign, div_assign);
    };
}

macro_rules! debug_as_display {
    ($type:ty) => {
        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}
