//! Gives each picture and each embedded object the same name in all three packages.

use super::links::{self, PREVIEWS};
use crate::hash::{self, Map, Set};
use crate::office::error::OfficeError;
use crate::office::odf::manifest::{CONTENT, MANIFEST};
use crate::office::odf::markup;
use crate::office::odf::objects::{self, OBJECT_ELEMENTS};
use crate::office::package::Package;
use crate::office::parts::{Embedded, Renames, share_object_names, share_picture_names};
use crate::office::tree::Element;
use crate::sides::{Role, Three};
use crate::xml::text::{escaped_value, unescaped};

/// The parts that can show a picture or an object.
const HOLDERS: [&str; 2] = [CONTENT, "styles.xml"];
/// Where LibreOffice and Microsoft Office keep pictures.
const PICTURE_FOLDERS: [&str; 2] = ["Pictures/", "media/"];

pub fn share_names(packages: &mut Three<Package>) -> Result<(), OfficeError> {
    let of_pictures = share_picture_names(&packages.each_ref().map(pictures));
    let mut renames = object_renames(packages)?;
    for role in Role::ALL {
        let previews: Vec<_> = renames[role]
            .iter()
            .map(|(old, new)| (format!("{PREVIEWS}{old}"), format!("{PREVIEWS}{new}")))
            .collect();
        renames[role].extend(previews.into_iter().chain(of_pictures[role].clone()));
        if !renames[role].is_empty() {
            rename(&mut packages[role], &renames[role])?;
        }
    }
    Ok(())
}

fn pictures(package: &Package) -> Vec<(&str, &[u8])> {
    let is_picture =
        |name: &&str| PICTURE_FOLDERS.iter().any(|folder| name.starts_with(folder)) && !name.ends_with('/');
    package.names().filter(is_picture).filter_map(|name| Some((name, package.get(name)?))).collect()
}

/// The content of the object with this name. That of a foreign program is one binary part.
pub fn object_content<'a>(package: &'a Package, name: &str) -> Option<&'a [u8]> {
    package.get(&format!("{name}/{CONTENT}")).or(package.get(name))
}

/// The names at the top of the package that may be those of objects.
pub fn object_names(package: &Package) -> impl Iterator<Item = &str> {
    package.names().filter_map(|name| match name.split_once('/') {
        Some((folder, CONTENT)) => Some(folder),
        None if !name.ends_with(".xml")
            && !name.ends_with(".rdf")
            && !["mimetype", "layout-cache"].contains(&name) =>
        {
            Some(name)
        }
        _ => None,
    })
}

fn object_renames(packages: &Three<Package>) -> Result<Renames, OfficeError> {
    let mut names = packages.iter().flat_map(object_names);
    let is_unchanged = |name| {
        packages.iter().all(|package| object_content(package, name) == object_content(&packages.base, name))
    };
    if names.all(is_unchanged) {
        return Ok(Renames::default());
    }
    let objects = packages.each_ref().map(objects_in).transpose().map_err(|(_, error)| error)?;
    let taken = packages.iter().flat_map(Package::names).flat_map(|name| name.split('/')).collect();
    Ok(share_object_names(&objects, &taken))
}

fn objects_in(package: &Package) -> Result<Vec<Embedded>, OfficeError> {
    let mut unseen: Set<&str> = object_names(package).collect();
    let mut found = Vec::new();
    for (holder, part) in HOLDERS.into_iter().filter_map(|name| Some((name, package.shared(name)?))) {
        if unseen.is_empty() {
            break;
        }
        let tree = markup::read(holder, part)?;
        for frame in tree.all() {
            let Some(name) = object_of(frame).filter(|name| unseen.remove(&**name)) else { continue };
            let body = package.shared(&format!("{name}/{CONTENT}"));
            found.push(match body.and_then(|body| markup::read(&name, body).ok()) {
                Some(content) => objects::describe(name, frame, &content),
                None => {
                    let digest = hash::of(object_content(package, &name));
                    let words = vec![digest].into();
                    Embedded { digest, words, ..objects::describe(name, frame, &Element::default()) }
                }
            });
        }
    }
    Ok(found)
}

/// The name of the object, if the element is the frame of one.
pub fn object_of(frame: &Element) -> Option<String> {
    links::target(frame.elements().find(|child| OBJECT_ELEMENTS.contains(&&*child.name))?.get("xlink:href")?)
}

/// `renames` has the new names of parts, and of folders at the top.
fn rename(package: &mut Package, renames: &Map<String, String>) -> Result<(), OfficeError> {
    let new_path = |path: &str| {
        let in_folder = || {
            path.split_once('/').and_then(|(folder, rest)| Some(format!("{}/{rest}", renames.get(folder)?)))
        };
        renames.get(path).cloned().or_else(in_folder)
    };
    for name in HOLDERS.into_iter().chain([MANIFEST]) {
        let Some(part) = package.shared(name).filter(|part| !part.is_empty()) else { continue };
        let mut tree = markup::read(name, part)?;
        tree.walk(&mut |element| {
            element.change_values(|attribute, value| {
                let new = if attribute.ends_with(":href") {
                    let start = if value.starts_with("./") { "./" } else { "" };
                    format!("{start}{}", new_path(&links::target(value)?)?)
                } else if attribute == "manifest:full-path" {
                    new_path(&unescaped(value))?
                } else {
                    return None;
                };
                Some(escaped_value(&new).to_string())
            });
        });
        package.set(name, tree.source());
    }
    package.rename(new_path);
    Ok(())
}
