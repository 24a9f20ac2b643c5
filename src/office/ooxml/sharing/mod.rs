//! Gives each part and each link one name in all three versions.
//!
//! A save numbers both anew: `sheet2.xml` may be `sheet3.xml` next time, and `rId5` another picture. So the base and
//! theirs are renamed to our names. What ours lacks gets a name that means nothing else in any version. After that, XML
//! from any version means the same in the result.

mod kinds;
mod likeness;
mod links;
mod parts;

pub use kinds::{deep_meaning, is_one_of_many};
pub use likeness::pair_by_likeness;

use super::application::Application;
use super::package::{Parts, numbered_name};
use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::sides::{Role, Three};

pub fn share_names(application: &dyn Application, documents: &mut Three<Parts>) -> Result<(), OfficeError> {
    let paired = parts::pair_all(application, documents.each_ref())?;
    let mut taken: Set<String> = documents.ours.iter().map(|(name, _)| name.to_lowercase()).collect();
    let mut renames: Three<Map<String, String>> = Three::default();
    for names in paired {
        let shared = names.ours.clone().unwrap_or_else(|| {
            let own = names.theirs.as_deref().or(names.base.as_deref()).unwrap_or_default();
            numbered_name(own, |name| !taken.contains(&name.to_lowercase()))
        });
        taken.insert(shared.to_lowercase());
        for role in [Role::Base, Role::Theirs] {
            renames[role].extend(names[role].clone().map(|own| (own, shared.clone())));
        }
    }
    for role in [Role::Base, Role::Theirs] {
        documents[role].rename(|own| renames[role].get(own).map_or(own, String::as_str).to_owned());
    }
    links::share_ids(documents);
    Ok(())
}
