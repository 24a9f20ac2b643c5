//! Reads past versions and past merges with git2. Nothing is written to the repository.

use git2::{Oid, Repository};

use super::command::path_from;
use crate::sides::Three;

/// The priority of our in-memory object store. It is higher than that of git2's own stores, so every object
/// that a trial merge writes stays in memory.
const MEMORY_FIRST: i32 = 1000;
/// The bits of a git file mode that give the file's type, and their value for a regular file.
const FILE_TYPE_BITS: u32 = 0o170_000;
const REGULAR_FILE: u32 = 0o100_000;

pub struct History {
    repository: Repository,
}

/// A file that git's line merge could not merge, in a merge that was later committed.
pub struct PastConflict {
    pub path: std::path::PathBuf,
    /// The base is empty if both sides added the file.
    pub inputs: Three<Vec<u8>>,
    /// What the authors committed, or `None` if they removed or renamed the file.
    pub committed: Option<Vec<u8>>,
}

impl History {
    pub fn open() -> Result<History, git2::Error> {
        let repository = Repository::open_from_env()?;
        repository.odb()?.add_new_mempack_backend(MEMORY_FIRST)?;
        Ok(History { repository })
    }

    /// The content of the file that a name such as `HEAD:site.xml` stands for.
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
            if commit.parent_count() == 2 {
                merges.push(commit.id());
            }
        }
        Ok(merges)
    }

    /// The commit with this name, if it is a two-parent merge.
    pub fn merge(&self, name: &str) -> Result<Option<Oid>, git2::Error> {
        let commit = self.repository.revparse_single(name)?.peel_to_commit()?;
        Ok((commit.parent_count() == 2).then(|| commit.id()))
    }

    /// Merges the two parents of `merge` again by lines, and returns the conflicted files that both parents
    /// have.
    pub fn conflicts(&self, merge: Oid) -> Result<Vec<PastConflict>, git2::Error> {
        let commit = self.repository.find_commit(merge)?;
        let tree = commit.tree()?;
        let index = self.repository.merge_commits(&commit.parent(0)?, &commit.parent(1)?, None)?;
        let blob = |id| self.repository.find_blob(id).map(|blob| blob.content().to_vec());
        let mut found = Vec::new();
        for conflict in index.conflicts()? {
            let conflict = conflict?;
            let (Some(ours), Some(theirs)) = (conflict.our, conflict.their) else { continue };
            // Submodules and symlinks never reach a merge driver.
            if [&ours, &theirs].iter().any(|entry| entry.mode & FILE_TYPE_BITS != REGULAR_FILE) {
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
