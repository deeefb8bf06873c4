//! What to send one of our tags, once it has said what it is: nothing, the product or a picture.

use std::time::Duration;

use shelfink_widgets::message::{
    self, Abilities, Content, Description, Profile, Refusal, Reply, Verdict,
};
use shelfink_widgets::{PriceTag, Product, Widget};

use super::delivery::Failure;
use super::drawing::Drawing;
use super::sender::Sender;
use crate::problem::Problem;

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

/// What a tag's account of itself leads to.
pub(super) struct Plan {
    pub id: String,
    pub sequence: u32,
    pub is_shown: bool,
    pub capacity_bytes: usize,
    pub refresh: Duration,
    /// The product comes first, if it is among them.
    pub forms: Vec<Form>,
    pub notes: Vec<Problem>,
}

impl Plan {
    pub fn new(
        sender: &Sender,
        product: &Product<'_>,
        reply: &Reply<'_>,
        description: &Description<'_>,
    ) -> Result<Self, Failure> {
        let profile = &description.profile;
        if !Drawing::is_plausible(profile.size) {
            return Err(Failure::refused(Refusal::WrongSize));
        }
        let is_portrait = sender.is_portrait;
        let tag = sender.layout.price_tag_for(product);
        let drawn = match &tag {
            Some(tag) => draw(tag, profile, is_portrait),
            None => Drawing::on_panel(&sender.layout, product, profile, is_portrait),
        };
        let (drawing, notes) = drawn.map_err(|problem| Failure::no_label(Some(problem)))?;
        let mut forms = Vec::new();
        forms.extend(tag.and_then(|tag| as_product(&tag, is_portrait, description, &drawing)));
        forms.extend(as_picture(&drawing, is_portrait, profile));
        let is_held = |form: &Form| reply.digest == Some(message::digest(&form.label));
        let refresh = Duration::from_millis(profile.refresh_ms.into());
        Ok(Self {
            id: profile.id.to_owned(),
            sequence: reply.sequence,
            is_shown: reply.verdict == Verdict::Unchanged && forms.iter().any(is_held),
            capacity_bytes: description.capacity_bytes as usize,
            refresh: refresh.min(LONGEST_REFRESH),
            forms,
            notes,
        })
    }
}

fn draw(
    widget: &dyn Widget,
    profile: &Profile<'_>,
    is_portrait: bool,
) -> Result<(Drawing, Vec<Problem>), Problem> {
    let size = profile.label_size(is_portrait);
    Drawing::of(widget, size, profile.palette(), profile.pitch_um)
}

/// The product, if the tag would make of it the very pixels of `wanted`. That is tried out, with
/// the code that the tag runs, so nothing that a message cannot carry is lost on the way.
fn as_product(
    tag: &PriceTag<'_>,
    is_portrait: bool,
    description: &Description<'_>,
    wanted: &Drawing,
) -> Option<Form> {
    let mut buffer = vec![0; PRODUCT_BYTES];
    let label = message::write_product(tag, is_portrait, &mut buffer).ok()?;
    let content = Content::read(label, &Abilities::ALL).ok()?;
    content.check(&description.profile).ok()?;
    let (drawing, _) = draw(&content, &description.profile, is_portrait).ok()?;
    (description.can_draw(&content) && drawing == *wanted).then(|| Form {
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
