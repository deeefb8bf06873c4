//! Tuples and arrays as lists of widgets.

use crate::canvas::Widget;

pub(super) const MAX_CHILDREN: usize = 10;

pub(super) mod sealed {
    pub trait Indexed {
        fn child(&self, index: usize) -> Option<&dyn crate::canvas::Widget>;
    }
}

/// The children of a row, column or stack: a tuple or an array of up to ten widgets. Nest them for more.
pub trait Children: sealed::Indexed {}

impl<W: Widget, const N: usize> Children for [W; N] {}

impl<W: Widget, const N: usize> sealed::Indexed for [W; N] {
    fn child(&self, index: usize) -> Option<&dyn Widget> {
        const {
            assert!(
                N <= MAX_CHILDREN,
                "nest rows or columns for more than ten children"
            );
        };
        self.get(index).map(|child| child as _)
    }
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($known_index:tt $known:ident)*] $index:tt $name:ident $($rest:tt)*) => {
        impl<$($known: Widget,)* $name: Widget> Children for ($($known,)* $name,) {}

        impl<$($known: Widget,)* $name: Widget> sealed::Indexed for ($($known,)* $name,) {
            fn child(&self, index: usize) -> Option<&dyn Widget> {
                match index {
                    $($known_index => Some(&self.$known_index),)*
                    $index => Some(&self.$index),
                    _ => None,
                }
            }
        }

        tuples!([$($known_index $known)* $index $name] $($rest)*);
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
