//! Texts and slides: what a save rewrites, tracked changes, and page styles.
