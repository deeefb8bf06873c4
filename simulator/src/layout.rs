//! A user's layout function, in a form that works on whichever panel is chosen at run time.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use shelfink_driver::{Color, Frame};
use shelfink_widgets::{DrawError, Label, Palette, PriceTag, Product, Report, Template};

use crate::problem::Problem;

type Draw<C> =
    Box<dyn Fn(&mut Frame<'_, C>, &Product<'_>) -> Result<Report, DrawError> + Send + Sync>;

type Configure = Arc<dyn for<'a> Fn(PriceTag<'a>) -> PriceTag<'a> + Send + Sync>;

/// Makes a [`Layout`] for all panels from a function that is generic over its target.
///
/// The argument may also be a closure, such as
/// `|frame, product| label(frame, product, frame.panel().spec().pitch_um)`. It is evaluated once
/// for each pixel type, so whatever it captures must be `Copy`.
#[macro_export]
macro_rules! layout {
    ($draw:expr) => {
        $crate::layout!("custom", $draw)
    };
    ($name:expr, $draw:expr) => {
        $crate::Layout::new($name)
            .with::<$crate::__driver::BlackWhite>(move |frame, product| {
                $crate::Layout::call(frame, product, $draw)
            })
            .with::<$crate::__driver::TriColor>(move |frame, product| {
                $crate::Layout::call(frame, product, $draw)
            })
            .with::<$crate::__driver::QuadColor>(move |frame, product| {
                $crate::Layout::call(frame, product, $draw)
            })
            .with::<$crate::__driver::BlackWhiteYellow>(move |frame, product| {
                $crate::Layout::call(frame, product, $draw)
            })
            .with::<$crate::__driver::Gray2>(move |frame, product| {
                $crate::Layout::call(frame, product, $draw)
            })
    };
}

/// A named way to draw a product. [`layout!`] makes one from a generic function.
#[derive(Clone)]
pub struct Layout {
    name: String,
    /// A `Draw<C>` for each pixel type.
    functions: Vec<Arc<dyn Any + Send + Sync>>,
    /// Set as long as the layout is nothing but the built-in price tag.
    configure: Option<Configure>,
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Layout").field(&self.name).finish()
    }
}

impl Layout {
    /// A layout that suits no panel yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            functions: Vec::new(),
            configure: None,
        }
    }

    /// Adds the function for panels whose pixels are `C`.
    pub fn with<C: Color>(
        mut self,
        draw: impl Fn(&mut Frame<'_, C>, &Product<'_>) -> Result<Report, DrawError>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.functions
            .insert(0, Arc::new(Box::new(draw) as Draw<C>));
        self.configure = None;
        self
    }

    /// The built-in price tag, set up by `configure` and given the panel's pixel pitch.
    ///
    /// ```
    /// use shelfink_simulator::Layout;
    /// use shelfink_widgets::Words;
    ///
    /// let german = Layout::price_tag("german", |tag| tag.with_words(Words::GERMAN));
    /// ```
    pub fn price_tag(
        name: impl Into<String>,
        configure: impl for<'a> Fn(PriceTag<'a>) -> PriceTag<'a> + Clone + Send + Sync + 'static,
    ) -> Self {
        fn add<C: Color>(
            layout: Layout,
            configure: impl for<'a> Fn(PriceTag<'a>) -> PriceTag<'a> + Send + Sync + 'static,
        ) -> Layout {
            layout.with::<C>(move |frame, product| {
                let tag = configure(PriceTag::new(product));
                let pitch_um = frame.panel().spec().pitch_um;
                Label::new(&tag, Palette::default())
                    .with_pitch_um(pitch_um)
                    .render(frame)
            })
        }
        let layout = add::<shelfink_driver::BlackWhite>(Self::new(name), configure.clone());
        let layout = add::<shelfink_driver::TriColor>(layout, configure.clone());
        let layout = add::<shelfink_driver::BlackWhiteYellow>(layout, configure.clone());
        let layout = add::<shelfink_driver::Gray2>(layout, configure.clone());
        let mut layout = add::<shelfink_driver::QuadColor>(layout, configure.clone());
        layout.configure = Some(Arc::new(configure));
        layout
    }

    /// The price tag exactly as this layout draws it, or `None` if it is a user's function.
    pub fn price_tag_for<'a>(&self, product: &'a Product<'a>) -> Option<PriceTag<'a>> {
        let configure = self.configure.as_ref()?;
        Some(configure(PriceTag::new(product)))
    }

    /// The layout's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Gives a closure in [`layout!`] the types of its arguments.
    #[doc(hidden)]
    pub fn call<'frame, 'product, C: Color, T>(
        frame: &mut Frame<'frame, C>,
        product: &Product<'product>,
        draw: impl FnOnce(&mut Frame<'frame, C>, &Product<'product>) -> T,
    ) -> T {
        draw(frame, product)
    }

    pub(crate) fn draw<C: Color>(
        &self,
        frame: &mut Frame<'_, C>,
        product: &Product<'_>,
    ) -> Result<Report, Problem> {
        let draw = self
            .functions
            .iter()
            .find_map(|function| function.downcast_ref::<Draw<C>>())
            .ok_or_else(|| {
                let message = format!(
                    "the layout `{}` has no function for this panel's inks; choose another panel",
                    self.name
                );
                Problem::error("wrong-inks", message)
            })?;
        draw(frame, product).map_err(|DrawError::Label(error)| error.into())
    }
}

/// The built-in price tag, with the template that suits each product.
impl Default for Layout {
    fn default() -> Self {
        Self::price_tag("automatic", |tag| tag)
    }
}

impl From<Template> for Layout {
    fn from(template: Template) -> Self {
        Self::price_tag(template.id(), move |tag| tag.with_template(template))
    }
}
