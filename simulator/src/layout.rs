//! A layout with its settings, in a form that works on whichever panel is chosen at run time.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use embedded_graphics::prelude::Size;
use shelfink_driver::{Color, Frame};
use shelfink_widgets::{
    Canvas, Design, DrawError, Error, Label, Palette, PriceTag, Product, Report, Template, Theme,
    Widget,
};

use crate::problem::{Problem, quoted};
use crate::shop::list::ListRow;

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

/// A named way to draw a product: a [`Design`] or a template, with its words, locale and theme.
///
/// ```
/// use shelfink_simulator::Layout;
/// use shelfink_widgets::prelude::*;
///
/// const PLAIN: Design = Design::new("plain", |canvas, tag| {
///     Price::new(tag.product().price).with_locale(tag.locale()).draw(canvas)
/// });
/// let usual = Layout::from(&PLAIN);
/// let german = Layout::price_tag("german", |tag| tag.with_locale(Locale::DE_DE)).with_design(&PLAIN);
/// ```
///
/// [`layout!`] makes one from a generic function, which only the desktop can draw.
#[derive(Clone)]
pub struct Layout {
    name: String,
    /// A `Draw<C>` for each pixel type.
    functions: Vec<Arc<dyn Any + Send + Sync>>,
    /// Sets up the price tag for the pixel types that have no function.
    configure: Option<Configure>,
    /// What draws that price tag, in the place of its template.
    design: Option<&'static Design>,
    /// What a list's rows may name in its place.
    alternatives: Arc<[Self]>,
}

/// A product in a design, as a widget.
#[derive(Clone, Copy)]
pub(crate) struct Designed<'a> {
    pub design: &'static Design,
    pub tag: PriceTag<'a>,
}

impl Widget for Designed<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.design.label(&self.tag).draw(canvas)
    }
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
            design: None,
            alternatives: Arc::default(),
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
        configure: impl for<'a> Fn(PriceTag<'a>) -> PriceTag<'a> + Send + Sync + 'static,
    ) -> Self {
        Self {
            configure: Some(Arc::new(configure)),
            ..Self::new(name)
        }
    }

    /// Draws with `design`, and takes its name. The settings of a [price tag](Self::price_tag) stay.
    #[must_use]
    pub fn with_design(self, design: &'static Design) -> Self {
        Self {
            name: design.name().into(),
            functions: Vec::new(),
            configure: self.configure.or(Self::default().configure),
            design: Some(design),
            alternatives: self.alternatives,
        }
    }

    /// The price tag exactly as this layout draws it, or `None` if it is a user's function or design.
    pub fn price_tag_for<'a>(&self, product: &'a Product<'a>) -> Option<PriceTag<'a>> {
        let Designed { design, tag } = self.designed(product)?;
        design.template().and(Some(tag))
    }

    /// The label, unless a function that needs a panel's frame has a part in the layout.
    pub(crate) fn designed<'a>(&self, product: &'a Product<'a>) -> Option<Designed<'a>> {
        self.configured(product)
            .filter(|_| self.functions.is_empty())
    }

    pub(crate) fn with_alternatives(self, alternatives: impl Iterator<Item = Self>) -> Self {
        let alternatives = alternatives.collect();
        Self {
            alternatives,
            ..self
        }
    }

    /// The layout that a row names, or else this one. It is the standard one in place of a
    /// template for offers, while the row's offer is not running.
    pub(crate) fn for_row(&self, row: &ListRow) -> Result<Cow<'_, Self>, Problem> {
        let layout = match row.template() {
            Some(name) => Cow::Owned(self.named(name)?),
            None => Cow::Borrowed(self),
        };
        let template = layout.design.and_then(Design::template);
        let needs_offer = matches!(
            template,
            Some(Template::Promotion | Template::Multibuy | Template::Loyalty)
        );
        match needs_offer && row.is_out_of_period {
            true => self.named(Template::Standard.id()).map(Cow::Owned),
            false => Ok(layout),
        }
    }

    fn named(&self, name: &str) -> Result<Self, Problem> {
        let mut known = self.alternatives.iter().chain([self]);
        let alternative = known.find(|layout| layout.name.eq_ignore_ascii_case(name));
        let template = Design::TEMPLATES
            .iter()
            .find(|design| design.name().eq_ignore_ascii_case(name));
        let layout = alternative
            .cloned()
            .or_else(|| Some(self.clone().with_design(template?)));
        let unknown = || {
            Problem::error(
                "template-unknown",
                format!(
                    "there is no layout {}; correct the row's template",
                    quoted(name)
                ),
            )
        };
        layout.ok_or_else(unknown)
    }

    /// The same in another theme. A user's function has none.
    pub(crate) fn with_theme(&self, theme: &'static Theme) -> Self {
        let alternatives = self
            .alternatives
            .iter()
            .map(|layout| layout.with_theme(theme));
        let mut themed = self.clone().with_alternatives(alternatives);
        if let Some(configure) = self.configure.clone() {
            themed.configure = Some(Arc::new(move |tag| configure(tag).with_theme(theme)));
        }
        themed
    }

    /// Whether each product chooses its own built-in template.
    pub(crate) fn is_automatic(&self) -> bool {
        self.design.is_none() && self.functions.is_empty()
    }

    fn configured<'a>(&self, product: &'a Product<'a>) -> Option<Designed<'a>> {
        let tag = self.configure.as_ref()?(PriceTag::new(product));
        let design = self.design.unwrap_or(Design::of(tag.template()));
        // A message names the tag's template, so that must be the one that is drawn.
        let tag = design
            .template()
            .map_or(tag, |template| tag.with_template(template));
        Some(Designed { design, tag })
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
        let mut functions = self.functions.iter();
        let drawn = match functions.find_map(|function| function.downcast_ref::<Draw<C>>()) {
            Some(draw) => draw(frame, product),
            None => {
                let label = self.configured(product).ok_or_else(|| self.wrong_inks())?;
                let pitch_um = frame.panel().spec().pitch_um;
                Label::new(&label, Palette::default())
                    .with_pitch_um(pitch_um)
                    .with_band(frame.band())
                    .render(frame)
            }
        };
        drawn.map_err(|DrawError::Label(error)| Problem::from_error(error, product))
    }

    fn wrong_inks(&self) -> Problem {
        let message = format!(
            "the layout `{}` has no function for this panel's inks; choose another panel",
            self.name
        );
        Problem::error("wrong-inks", message)
    }
}

/// The built-in price tag, with the template that suits each product.
impl Default for Layout {
    fn default() -> Self {
        Self::price_tag("automatic", |tag| tag)
    }
}

impl From<&'static Design> for Layout {
    fn from(design: &'static Design) -> Self {
        Self::default().with_design(design)
    }
}

impl From<Template> for Layout {
    fn from(template: Template) -> Self {
        Self::price_tag(template.id(), move |tag| tag.with_template(template))
    }
}
