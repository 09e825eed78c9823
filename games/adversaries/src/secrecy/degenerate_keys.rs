//! A decryption key of public points and degenerate values, which the scheme's own decryption judges.

use veilcheck_challengers::{Attack, Budget, Description, Party, SemanticSecurity, on_keys};
use veilcheck_inputs::leaves;
use veilcheck_model::Result;

use super::{
    foreign_keys::exploit_after_control,
    master_points,
    proxy::{Method, Proxy},
};
use crate::survey::{self, outermost};

pub(super) const ATTACK: Attack<SemanticSecurity> = Attack {
    about: Description {
        name: "degenerate-keys",
        tries: "Puts a point of the parameters, the identity, a point of small order, 0, 1 or −1 into subsets of the fields of another identity's key, and decrypts with that.",
        cause: "The parameters hold a point that works as part of a key, or the mask is one that a degenerate key gives too.",
        fix: "Publish only what encryption needs, and derive the mask from a value that only the identity's key gives.",
    },
    budget: Budget { quick: on_keys(1, 8), standard: on_keys(2, 8), audit: on_keys(16, 8) },
    flags: &[],
    play,
};

fn play(game: &mut SemanticSecurity, own: &Party) -> Result<()> {
    let (formats, mut proxy) = (survey::ibe_formats(own)?, Proxy::new(game, own)?);
    let other_key = proxy.key_of(&proxy.new_temp_id())?;
    let public = formats.points_in("params", &proxy.knowledge.params);
    let keys = formats.read("dk", &other_key).map(|key| leaves::degenerate(&key, &public));
    let keys = keys.filter(|keys| !keys.is_empty()).ok_or_else(|| own.skip(survey::UNREAD))?;
    let probe = proxy.probe(&proxy.new_temp_id(), 32)?;
    let what = "is in the parameters";
    if master_points::exploit(&mut proxy, &formats, &probe, &outermost(public), what)? {
        return Ok(());
    }
    for (dk, what) in keys.iter().take_while(|_| own.has_time()) {
        let (how, read) =
            (format!("with the key of another TempID {what}"), proxy.with_key(&probe.temp_id, dk));
        if exploit_after_control(&mut proxy, &probe, &Method::new(&how).showing_key(dk), &read)? {
            return Ok(());
        }
    }
    proxy.abstain()
}
