//! How a conflict in an office document is shown, and how it is settled.
