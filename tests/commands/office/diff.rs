//! What `diff` says about office documents.
