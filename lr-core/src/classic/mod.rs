//! The classic methods and views that the macro does not need.
