//! What to send one of our tags, once it has said what it is: nothing, the product or a picture.

use std::time::Duration;

use shelfink_widgets::message::{
    self, Abilities, Content, Description, Profile, Refusal, Reply, Verdict,
};
use shelfink_widgets::{Note, Product, Template};

use super::delivery::Failure;
use super::sender::Sender;
use super::tag_layout;
use crate::layout::Designed;
use crate::problem::{Problem, quoted};
use crate::shop::drawing::Drawing;
use crate::shop::list::ListRow;

/// No panel is slower, whatever a tag says.
const LONGEST_REFRESH: Duration = Duration::from_secs(300);
/// Far more than any product that fits a label.
const PRODUCT_BYTES: usize = 16 * 1024;
/// Room for all that comes before a picture's strokes.
const PICTURE_HEAD_BYTES: usize = 16;

/// One way to put the label into a message.
pub(super) struct Form {
    pub label: Vec<u8>,
    pub is_picture: bool,
}

/// What a tag is to show.
#[derive(Clone, Copy)]
pub(super) struct Goods<'a> {
    /// `None` takes the price off the glass.
    pub product: Option<&'a Product<'a>>,
    /// Where it is from. A layout that only the tag has may show more of its cells.
    pub row: Option<&'a ListRow>,
    /// The id of the tag that it is meant for, if that is known.
    pub known_id: Option<&'a str>,
}

/// What a tag's account of itself leads to.
pub(super) struct Plan {
    pub next_sequence: u32,
    pub is_shown: bool,
    pub capacity_bytes: usize,
    pub refresh: Duration,
    /// The product comes first, if it is among them.
    pub forms: Vec<Form>,
    pub notes: Vec<Problem>,
    /// The product's own fields, packed, if the row added to them.
    fields: Option<String>,
}

impl Plan {
    pub fn new(
        sender: &Sender,
        goods: Goods<'_>,
        reply: &Reply<'_>,
        description: &Description<'_>,
    ) -> Result<Self, Failure> {
        let profile = &description.profile;
        if !Drawing::is_plausible(profile.size) {
            return Err(Failure::refused(Refusal::WrongSize));
        }
        let refresh = Duration::from_millis(profile.refresh_ms.into());
        let mut plan = Self {
            next_sequence: reply.sequence.wrapping_add(1),
            is_shown: false,
            capacity_bytes: description.capacity_bytes as usize,
            refresh: refresh.min(LONGEST_REFRESH),
            forms: Vec::new(),
            notes: Vec::new(),
            fields: None,
        };
        match (goods.product, &sender.tag_layout) {
            (Some(product), Some(name)) => {
                plan.fields = goods
                    .row
                    .map(|row| row.fields_with(description.fields_of(name)));
                let product = plan.as_sent(product);
                let label = tag_layout::write(
                    name,
                    sender,
                    &product,
                    description,
                    &mut [0; PRODUCT_BYTES],
                )?;
                let is_picture = false;
                plan.forms.push(Form { label, is_picture });
            }
            (Some(product), None) => {
                let drawn = plan.draw_here(sender, product, description);
                drawn.map_err(|problem| Failure::no_label(Some(problem)))?;
            }
            // Any tag has room for the blank picture.
            (None, _) => {
                let drawings = [Some(profile.id), None]
                    .map(|name| Drawing::of_withdrawal(name, profile.size, profile.palette()));
                plan.forms.extend(
                    drawings
                        .iter()
                        .filter_map(|drawing| as_picture(drawing, false, profile)),
                );
            }
        }
        let is_held = |form: &Form| reply.digest == Some(message::digest(&form.label));
        let shows_its_id = reply.digest.is_none() && goods.product.is_none();
        plan.is_shown =
            reply.verdict == Verdict::Unchanged && (shows_its_id || plan.forms.iter().any(is_held));
        if plan.is_shown {
            plan.notes.extend(plan.notes_in(reply, goods.product));
        }
        Ok(plan)
    }

    /// The tag's own notes on its label.
    pub fn notes_in(&self, reply: &Reply<'_>, product: Option<&Product<'_>>) -> Vec<Problem> {
        let notes: Vec<Note> = reply.notes().collect();
        let product = product.map(|product| self.as_sent(product));
        Problem::from_notes(&notes, reply.unlisted_notes(), product.as_ref())
    }

    /// Why the tag could not draw the product, if it says.
    pub fn cause_in(&self, reply: &Reply<'_>, product: Option<&Product<'_>>) -> Option<Problem> {
        Some(Problem::from_error(reply.cause()?, &self.as_sent(product?)))
    }

    fn as_sent<'a>(&'a self, product: &Product<'a>) -> Product<'a> {
        let fields = self.fields.as_deref();
        fields.map_or(*product, |fields| product.with_packed_fields(fields))
    }

    /// Finds the forms and the notes of a label whose layout the sender has.
    fn draw_here(
        &mut self,
        sender: &Sender,
        product: &Product<'_>,
        description: &Description<'_>,
    ) -> Result<(), Problem> {
        let profile = &description.profile;
        let is_portrait = sender.is_portrait;
        let size = profile.label_size(is_portrait);
        let (drawing, notes) = match sender.layout.designed(product) {
            Some(label) => Drawing::of_label(&label, size, profile.palette(), profile.pitch_um)?,
            None => Drawing::on_panel(&sender.layout, product, profile, is_portrait)?,
        };
        // A description is long, so it travels only if the label differs without it.
        let products = [&product.with_description(""), product];
        let try_product = |product| {
            let label = sender.layout.designed(product).ok_or(None)?;
            as_product(&label, is_portrait, description, &drawing)
        };
        self.notes = notes;
        match try_product(products[0]).or_else(|_| try_product(products[1])) {
            Ok(form) => self.forms.push(form),
            Err(surprise) => self.notes.extend(surprise),
        }
        self.forms
            .extend(as_picture(&drawing, is_portrait, profile));
        if sender.layout.is_automatic() {
            self.notes.extend(unused_layout(description));
        }
        Ok(())
    }
}

/// A tag with a layout of its own is seldom meant to show a built-in one unasked.
fn unused_layout(description: &Description<'_>) -> Option<Problem> {
    let is_own = |name: &&str| Template::ALL.iter().all(|template| template.id() != *name);
    let name = description.layouts().find(is_own)?;
    let message = format!(
        "the tag has the layout {}, but gets a built-in one; choose with --template",
        quoted(name)
    );
    Some(Problem::warning("layout-not-used", message))
}

/// The product, if the tag would make of it the very pixels of `wanted`. That is tried out, with
/// the code that the tag runs, so nothing that a message cannot carry is lost on the way. The error
/// has a warning where the tag has the user's layout, and a picture comes as a surprise.
fn as_product(
    Designed { design, tag }: &Designed<'_>,
    is_portrait: bool,
    description: &Description<'_>,
    wanted: &Drawing,
) -> Result<Form, Option<Problem>> {
    let mut buffer = vec![0; PRODUCT_BYTES];
    let written = match design.template() {
        Some(_) => message::write_product(tag, is_portrait, &mut buffer),
        None => message::write_product_for(design.name(), tag, is_portrait, &mut buffer),
    };
    let label = written.or(Err(None))?;
    let abilities = Abilities::ALL.with_designs(std::slice::from_ref(design));
    let content = Content::read(label, &abilities).or(Err(None))?;
    if !description.can_draw(&content) {
        return Err(None);
    }
    let surprise = |cause: &str| {
        let message = format!("the label goes as a picture, because {cause}");
        let is_own = design.template().is_none();
        is_own.then(|| Problem::warning("sent-as-picture", message))
    };
    let fields_on_tag = description.fields_of(design.name());
    if design.template().is_none() && fields_on_tag.ne(design.fields().iter().copied()) {
        return Err(surprise(
            "the tag's layout has other fields; flash the tag again",
        ));
    }
    let profile = &description.profile;
    let drawn = Drawing::of(&content, wanted.size, profile.palette(), profile.pitch_um);
    if content.check(profile).is_err() || !drawn.is_ok_and(|(drawing, _)| drawing == *wanted) {
        return Err(surprise(
            "the tag would not draw the same; write every amount with `tag.locale()`, and use only fonts that tags have",
        ));
    }
    Ok(Form {
        label: label.to_vec(),
        is_picture: false,
    })
}

fn as_picture(drawing: &Drawing, is_portrait: bool, profile: &Profile<'_>) -> Option<Form> {
    let roles = drawing.pixels.iter().map(|&color| profile.role_of(color));
    let roles: Vec<_> = roles.collect::<Option<_>>()?;
    // At worst each pixel is a stroke of six bits.
    let mut buffer = vec![0; PICTURE_HEAD_BYTES + roles.len()];
    let label = message::write_picture(drawing.size, &roles, is_portrait, &mut buffer).ok()?;
    Some(Form {
        label: label.to_vec(),
        is_picture: true,
    })
}
