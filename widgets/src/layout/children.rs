//! Tuples, arrays, slices and iterators as lists of widgets.

use crate::canvas::Widget;

pub(crate) mod sealed {
    use crate::canvas::Widget;

    pub trait Lend {
        /// Calls `each` once, with this as a widget.
        fn lend(&self, each: &mut dyn FnMut(&dyn Widget));
    }

    pub trait Visit {
        /// Calls `each` on every child, in order.
        fn visit(&self, each: &mut dyn FnMut(&dyn Widget));
    }
}

use sealed::{Lend, Visit};

/// What can stand in a row, a column, a stack or a grid: any [`Widget`], which a `&str` is too, or
/// a styled primitive, an image or a text of embedded-graphics.
pub trait Child: Lend {}

impl<T: Lend> Child for T {}

impl<W: Widget> Lend for W {
    fn lend(&self, each: &mut dyn FnMut(&dyn Widget)) {
        each(self);
    }
}

/// The children of a row, a column, a stack or a grid: a tuple of up to ten, or an array, a slice or
/// an [`Each`] of any length.
pub trait Children: Visit {}

impl<T: Visit> Children for T {}

impl<C: Child> Visit for &[C] {
    fn visit(&self, each: &mut dyn FnMut(&dyn Widget)) {
        self.iter().for_each(|child| child.lend(each));
    }
}

impl<C: Child, const N: usize> Visit for [C; N] {
    fn visit(&self, each: &mut dyn FnMut(&dyn Widget)) {
        self.as_slice().visit(each);
    }
}

impl<C: Child, const N: usize> Visit for &[C; N] {
    fn visit(&self, each: &mut dyn FnMut(&dyn Widget)) {
        self.as_slice().visit(each);
    }
}

/// Children from an iterator. It is cloned and run again for each pass of the layout.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let sizes = "S M L XL".split(' ').map(|size| Text::new(size).padded(2).framed(1, Role::Ink));
/// let row = Row::new(Each::new(sizes)).with_gap(4);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Each<I>(I);

impl<I: Iterator<Item: Child> + Clone> Each<I> {
    /// Takes anything that gives the same children each time.
    pub fn new(children: impl IntoIterator<IntoIter = I>) -> Self {
        Self(children.into_iter())
    }
}

impl<I: Iterator<Item: Child> + Clone> Visit for Each<I> {
    fn visit(&self, each: &mut dyn FnMut(&dyn Widget)) {
        self.0.clone().for_each(|child| child.lend(each));
    }
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($known_index:tt $known:ident)*] $index:tt $name:ident $($rest:tt)*) => {
        impl<$($known: Child,)* $name: Child> Visit for ($($known,)* $name,) {
            fn visit(&self, each: &mut dyn FnMut(&dyn Widget)) {
                $(self.$known_index.lend(each);)*
                self.$index.lend(each);
            }
        }

        tuples!([$($known_index $known)* $index $name] $($rest)*);
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);

/// Calls `each` on every child and its index, until it fails.
pub(super) fn try_each<E>(
    children: &dyn Visit,
    mut each: impl FnMut(usize, &dyn Widget) -> Result<(), E>,
) -> Result<(), E> {
    let mut result = Ok(());
    for_each(children, |index, child| {
        if result.is_ok() {
            result = each(index, child);
        }
    });
    result
}

/// Calls `each` on every child and its index.
pub(super) fn for_each(children: &dyn Visit, mut each: impl FnMut(usize, &dyn Widget)) {
    let mut index = 0;
    children.visit(&mut |child| {
        each(index, child);
        index += 1;
    });
}
