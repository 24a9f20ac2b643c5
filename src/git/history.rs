//! Past merges, read with git2. Nothing is written to the repository.

use git2::{Oid, Repository};

use super::command::path_from;
use crate::sides::Three;

/// Above git2's own backends, so that every object that a trial merge writes stays in memory.
const MEMORY_FIRST: i32 = 1000;

pub struct History {
    repository: Repository,
}

/// A file at which git's merge stopped.
pub struct PastConflict {
    pub path: std::path::PathBuf,
    pub inputs: Three<Vec<u8>>,
    /// What the authors committed; `None` if they removed or renamed the file.
    pub committed: Option<Vec<u8>>,
}

impl History {
    pub fn open() -> Result<History, git2::Error> {
        let repository = Repository::open_from_env()?;
        repository.odb()?.add_new_mempack_backend(MEMORY_FIRST)?;
        Ok(History { repository })
    }

    /// The content of `REVISION:PATH`.
    pub fn blob(&self, name: &str) -> Result<Vec<u8>, git2::Error> {
        Ok(self.repository.revparse_single(name)?.peel_to_blob()?.content().to_vec())
    }

    /// The two-parent merges that a revision, or a range such as `v1..main`, reaches.
    pub fn merges(&self, revision: &str) -> Result<Vec<Oid>, git2::Error> {
        let mut walk = self.repository.revwalk()?;
        if revision.contains("..") {
            walk.push_range(revision)?;
        } else {
            walk.push(self.repository.revparse_single(revision)?.peel_to_commit()?.id())?;
        }
        let mut merges = Vec::new();
        for id in walk {
            let commit = self.repository.find_commit(id?)?;
            merges.extend((commit.parent_count() == 2).then(|| commit.id()));
        }
        Ok(merges)
    }

    /// The files that both parents changed and that a line merge cannot combine.
    pub fn conflicts(&self, merge: Oid) -> Result<Vec<PastConflict>, git2::Error> {
        let commit = self.repository.find_commit(merge)?;
        let (tree, index) =
            (commit.tree()?, self.repository.merge_commits(&commit.parent(0)?, &commit.parent(1)?, None)?);
        let blob = |id| self.repository.find_blob(id).map(|blob| blob.content().to_vec());
        let mut found = Vec::new();
        for conflict in index.conflicts()? {
            let conflict = conflict?;
            let (Some(ours), Some(theirs)) = (conflict.our, conflict.their) else { continue };
            // Submodules and symlinks never reach a merge driver.
            if [&ours, &theirs].iter().any(|entry| entry.mode & 0o170_000 != 0o100_000) {
                continue;
            }
            let path = path_from(&ours.path);
            let base = conflict.ancestor.and_then(|entry| blob(entry.id).ok()).unwrap_or_default();
            let committed = tree.get_path(&path).ok().and_then(|entry| blob(entry.id()).ok());
            found.push(PastConflict {
                path,
                inputs: Three { base, ours: blob(ours.id)?, theirs: blob(theirs.id)? },
                committed,
            });
        }
        Ok(found)
    }
}
