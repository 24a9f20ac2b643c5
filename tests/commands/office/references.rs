//! What refers to cells follows them: formulas, ranges, filters and charts.
